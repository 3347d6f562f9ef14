import { IllegalMove } from '../kernel/errors.js';

const RANDOM = "Draw with the referee's pick, so that every outcome can be counted";
const CLOCK = 'Count requests in the state in its place';

const SOURCES: readonly { owner: object; name: string; label: string; advice: string }[] = [
  { owner: Math, name: 'random', label: 'Math.random', advice: RANDOM },
  { owner: crypto, name: 'getRandomValues', label: 'crypto.getRandomValues', advice: RANDOM },
  { owner: Date, name: 'now', label: 'Date.now', advice: CLOCK },
  { owner: performance, name: 'now', label: 'performance.now', advice: CLOCK },
  { owner: process.hrtime, name: 'bigint', label: 'process.hrtime', advice: CLOCK },
  { owner: globalThis, name: 'Date', label: 'Date', advice: CLOCK },
];

/** Runs a policy's code with the usual sources of chance and time replaced by errors that explain themselves. */
export function withoutOutsideSources<Result>(code: () => Result): Result {
  const originals = SOURCES.map(({ owner, name }) => Object.getOwnPropertyDescriptor(owner, name));
  for (const { owner, name, label, advice } of SOURCES) {
    const original = Reflect.get(owner, name);
    const refuse = (): never => {
      throw new IllegalMove(`keeps hidden state: it calls ${label}. ${advice}`);
    };
    const value = new Proxy(original, { apply: refuse, construct: refuse });
    Object.defineProperty(owner, name, { value, configurable: true, writable: true });
  }
  try {
    return code();
  } finally {
    SOURCES.forEach(({ owner, name }, index) => {
      const original = originals[index];
      if (original) Object.defineProperty(owner, name, original);
      else Reflect.deleteProperty(owner, name);
    });
  }
}
