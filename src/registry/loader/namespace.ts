import { types } from 'node:util';
import { compileFunction } from 'node:vm';

export type Namespace = Readonly<Record<string, unknown>>;

/** What `import` sees of a value that `require` gave: its members as they are now and later, and a default. */
export function namespaceOf(exports: unknown): Namespace {
  if (types.isModuleNamespaceObject(exports)) return exports as Namespace;
  const members = Object(exports);
  // TypeScript's older style calls the namespace itself: `import * as assert from 'assert'`.
  const namespace = Object.setPrototypeOf(typeof exports === 'function' ? exports.bind(undefined) : {}, members);
  Object.defineProperties(namespace, {
    ...gettersOf(members),
    default: { enumerable: true, value: defaultOf(exports) },
  });
  // V8 keeps an object with getters as a hash table, until it is enumerated as a prototype.
  for (const _ in Object.create(namespace)) break;
  return namespace;
}

/** Each getter is code of its own, which V8 can inline. One closure for all names makes a call ten times slower. */
function gettersOf(members: object): PropertyDescriptorMap {
  const names = Object.keys(members).filter((name) => /^[A-Za-z_$][\w$]*$/.test(name));
  const getters = names.map((name) => `get ${name}() { return members.${name}; }`);
  return Object.getOwnPropertyDescriptors(compileFunction(`return { ${getters.join()} };`, ['members'])(members));
}

/**
 * Node's default is `module.exports`, and TypeScript's is `exports.default`. Files are written for either, so where
 * both exist the second is given the members of the first: `new Cache()` and `new Cache.default()` both work.
 */
function defaultOf(exports: unknown): unknown {
  const members = Object(exports);
  if (!Object.hasOwn(members, 'default')) return exports;
  const inner = members.default;
  if (Object(inner) !== inner) return members.__esModule ? inner : exports;
  for (const name of Object.keys(members)) {
    if (!(name in inner)) Reflect.defineProperty(inner, name, { configurable: true, get: () => members[name] });
  }
  return inner;
}
