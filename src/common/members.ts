import { IllegalMove } from '../kernel/errors.js';

/** What `await`, JSON, `console.log` and test runners look for on any object. */
const PROBE = /^(then|toJSON|href|asymmetricMatch|nodeType|tagName|hasAttribute|_isMockFunction|[$@]{2}.*)$/;

/** Makes using any other member an error. The proxy replaces what `prototype` inherits, so its own stay fast. */
export function refuseUnknownMembers(prototype: object, explain: (name: string) => string): void {
  const get = (plain: object, name: string | symbol, receiver: unknown): unknown => {
    if (typeof name === 'symbol' || name in plain || PROBE.test(name)) return Reflect.get(plain, name, receiver);
    throw new IllegalMove(explain(name));
  };
  const set = (_: object, name: string | symbol): never => {
    throw new IllegalMove(explain(String(name)));
  };
  Object.setPrototypeOf(prototype, new Proxy({}, { get, set }));
}
