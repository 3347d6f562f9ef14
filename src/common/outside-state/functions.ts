import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { packageOfFile } from '../installed-package.js';
import { readFunction, textOf } from './function-source.js';
import { scopesOf, scriptOf } from './inspector.js';

/** This program's modules, and those that its build merges. */
const OWN_FOLDERS = [new URL('../../', import.meta.url), new URL('../../../merged/', import.meta.url)];
const FOREIGN_SCRIPTS = ['node:', ...OWN_FOLDERS.map((folder) => fileURLToPath(folder))];
/** Verdicts rest on these anyway. Each keeps scratch values that no result depends on. */
const TRUSTED_PACKAGES = ['fraction.js', 'zod'];
const NATIVE = /\{\s*\[native code\]\s*\}$/;

/** Whether a function belongs to the language, to Node or to this program. What those remember is not the user's. */
export function isForeign(code: object): boolean {
  const script = NATIVE.test(textOf(code)) ? undefined : scriptOf(code);
  if (script === undefined || FOREIGN_SCRIPTS.some((start) => script.startsWith(start))) return true;
  return TRUSTED_PACKAGES.includes(packageOf(code) ?? '');
}

/** The installed package that a function is in, if any. */
export function packageOf(code: object): string | undefined {
  return packageOfFile(scriptOf(code) ?? '')?.name;
}

/** Whether a class of the user's, or one that it extends, may have private fields. */
export function hasPrivateFields(owner: unknown): boolean {
  if (typeof owner !== 'function' || isForeign(owner)) return false;
  return textOf(owner).includes('#') || hasPrivateFields(Object.getPrototypeOf(owner));
}

/** The value of a variable in the innermost of these scopes that has it, or else of the global. */
export function valueIn(scopes: readonly Record<string, unknown>[], variable: string): unknown {
  const scope = scopes.find((each) => variable in each);
  if (scope !== undefined) return scope[variable];
  // Node makes many globals on their first use, through getters. Only this one can hold a user's fields.
  return variable === 'process' ? process : Object.getOwnPropertyDescriptor(globalThis, variable)?.value;
}

/** Whether two values are equal data, or the same function made twice over equal data. */
export function areAlike(left: unknown, right: unknown): boolean {
  if (typeof left !== 'function' || typeof right !== 'function') return isDeepStrictEqual(left, right);
  const captured = (code: object): unknown[] => {
    const scopes = scopesOf(code);
    return [...readFunction(textOf(code)).names].map((variable) => valueIn(scopes, variable));
  };
  return textOf(left) === textOf(right) && isDeepStrictEqual(captured(left), captured(right));
}
