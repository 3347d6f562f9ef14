import { Console } from 'node:console';
import { Stream } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { z } from 'zod';
import { Page } from '../../kernel/page.js';
import { readFunction } from './function-source.js';
import { hiddenPartsOf, scopesOf, scriptOf } from './inspector.js';
import { fieldOf, fieldsOf, nameIn, type Place, type PlaceContents, placesIn, privateFieldsOf } from './places.js';
import { isStandIn, sourceBehind } from './time-and-chance.js';
import { sourceUsedToLoad } from './while-loading.js';

/** This program's modules, and those that its build merges. */
const OWN_FOLDERS = [new URL('../../', import.meta.url), new URL('../../../merged/', import.meta.url)];
const FOREIGN_SCRIPTS = ['node:', ...OWN_FOLDERS.map((folder) => fileURLToPath(folder))];
const NATIVE = /\{\s*\[native code\]\s*\}$/;
const ITERATOR = /Iterator|Generator$/;

/** A place, with what it held when it was last read. */
export interface Seen {
  readonly place: Place;
  /** For variables: the function that assigns to them. */
  readonly writer?: object;
  contents: PlaceContents;
}

/** Everything that some code can get at without being given it, found by following its closures. */
export class Reach {
  readonly seen: Seen[] = [];
  /** The numbers in its text and in its variables. */
  readonly numbers = new Set<number>();
  /** What was found that may not be there at all. It completes a sentence that starts with the code's name. */
  forbidden?: string;
  readonly #names = new WeakMap<object, string>();
  readonly #waiting: { readonly value: object; readonly name: string }[] = [];

  /** Starts from the fields of a definition, but for those that `skipped` names. */
  constructor(definition: object, skipped: readonly string[]) {
    this.#names.set(definition, 'this');
    this.#add(fieldsOf(definition, 'this', skipped));
    this.#meetPrototypeOf(definition, 'this');
    this.#explore();
  }

  /** Undefined for anything but an object that has been found. */
  nameOf(value: unknown): string | undefined {
    return this.#names.get(value as object);
  }

  /** Takes in a value that has been written somewhere. */
  follow(value: unknown, name: string): void {
    this.#meet(value, name);
    this.#explore();
  }

  /** Breadth first, so that each thing gets its shortest name. */
  #explore(): void {
    for (const { value, name } of this.#waiting) this.#visit(value, name);
    this.#waiting.length = 0;
  }

  #meet(value: unknown, name: string): void {
    if (typeof value === 'number') this.numbers.add(value);
    if (Object(value) !== value || this.#names.has(value as object)) return;
    this.#names.set(value as object, name);
    this.#waiting.push({ value: value as object, name });
  }

  #visit(value: object, name: string): void {
    const source = typeof value === 'function' ? sourceBehind(value) : undefined;
    if (source !== undefined) this.forbidden ??= `holds ${source.label} in "${name}". ${source.advice}`;
    else if (isStandIn(value)) return;
    else if (types.isProxy(value)) this.#meetHidden(value, /^\[\[(Target|Handler)/, name);
    else if (value instanceof Page) this.forbidden ??= `keeps a page outside its state, in "${name}"`;
    else if (typeof value === 'function') this.#visitFunction(value, name);
    else if (isIterator(value)) this.forbidden ??= `keeps an iterator outside its state, in "${name}"`;
    else if (!isForeignObject(value)) this.#visitObject(value, name);
  }

  #visitObject(object: object, name: string): void {
    for (const place of placesIn(object, name)) this.#add(place);
    if (hasPrivateFields(Object.getPrototypeOf(object)?.constructor)) this.#add(privateFieldsOf(object, name));
    this.#meetPrototypeOf(object, name);
  }

  #visitFunction(code: object, name: string): void {
    if (String(fieldOf(code, 'name')).startsWith('bound ')) this.#meetHidden(code, /^\[\[(TargetFunction|Bound)/, name);
    if (isForeign(code)) return;
    const drawn = sourceUsedToLoad(scriptOf(code) ?? '');
    if (drawn) this.forbidden ??= `depends on time or chance: its file uses ${drawn.label} as it loads`;
    const { names, assigned, numbers } = readFunction(textOf(code));
    for (const number of numbers) this.numbers.add(number);

    const scopes = scopesOf(code);
    const isCaptured = (variable: string): boolean => scopes.some((scope) => variable in scope);
    for (const variable of names) this.#meet(valueIn(scopes, variable), variable);
    const keys = [...assigned].filter(isCaptured);
    const read = (): PlaceContents => {
      const now = scopesOf(code);
      return { keys, values: keys.map((variable) => valueIn(now, variable)) };
    };
    if (keys.length > 0) this.#add({ name: '', hasNames: true, needsInspector: true, read }, code);
    this.#addGlobals(
      code,
      [...assigned].filter((variable) => !isCaptured(variable)),
      names,
    );

    this.#add(fieldsOf(code, name, ['length', 'name', 'arguments', 'caller']));
    if (hasPrivateFields(code)) this.#add(privateFieldsOf(code, name));
    this.#meet(Object.getPrototypeOf(code), name);
  }

  /** The global object leads to all of Node, so only what the function names is followed. */
  #addGlobals(code: object, assigned: readonly string[], names: ReadonlySet<string>): void {
    const usesGlobalObject = names.has('globalThis') || names.has('global');
    const keys = usesGlobalObject ? [...new Set(textOf(code).match(/[\w$]+/g))] : assigned;
    const read = (): PlaceContents => ({ keys, values: keys.map((variable) => valueIn([], variable)) });
    if (keys.length > 0) this.#add({ name: '', hasNames: true, read }, code);
    if (!usesGlobalObject) return;
    const place = fieldsOf(globalThis, 'globalThis');
    this.seen.push({ place, contents: place.read() });
  }

  #add(place: Place, writer?: object): void {
    const contents = copyOf(place.read());
    this.seen.push({ place, writer, contents });
    if (types.isTypedArray(contents.values)) return;
    for (const key of contents.keys ?? []) this.#meet(key, place.name);
    for (let index = 0; index < contents.values.length; index++) {
      this.#meet(contents.values[index], nameIn(place, contents.keys?.[index]));
    }
  }

  #meetHidden(object: object, wanted: RegExp, name: string): void {
    for (const part of hiddenPartsOf(object, wanted).values()) this.#meet(part, name);
  }

  #meetPrototypeOf(object: object, name: string): void {
    const prototype = Object.getPrototypeOf(object);
    const owner = prototype && fieldOf(prototype, 'constructor');
    if (typeof owner !== 'function' || !isForeign(owner)) this.#meet(prototype, name);
  }
}

/** Contents that later writes leave as they are. */
export function copyOf({ keys, values }: PlaceContents): PlaceContents {
  return { keys, values: types.isTypedArray(values) ? Reflect.apply(TYPED_SLICE, values, []) : Array.from(values) };
}

/** The `slice` of a Buffer makes no copy. */
const TYPED_SLICE = Uint8Array.prototype.slice;

function valueIn(scopes: readonly Record<string, unknown>[], variable: string): unknown {
  const scope = scopes.find((each) => variable in each);
  return scope ? scope[variable] : Object.getOwnPropertyDescriptor(globalThis, variable)?.value;
}

function textOf(code: object): string {
  return Function.prototype.toString.call(code);
}

/** Whether a function belongs to the language, to Node or to this program. What those remember is not the user's. */
function isForeign(code: object): boolean {
  const script = NATIVE.test(textOf(code)) ? undefined : scriptOf(code);
  return script === undefined || FOREIGN_SCRIPTS.some((start) => script.startsWith(start));
}

/** Printing changes a stream, and parsing a schema, and neither is state. */
function isForeignObject(object: object): boolean {
  if ([globalThis, process, console, z].some((known) => known === object)) return true;
  return object instanceof Stream || object instanceof Console || object instanceof z.ZodType;
}

/** Its position cannot be read, and is the only reason to keep one. */
function isIterator(object: object): boolean {
  return (
    !Object.hasOwn(object, Symbol.toStringTag) && ITERATOR.test(Object.prototype.toString.call(object).slice(8, -1))
  );
}

function hasPrivateFields(owner: unknown): boolean {
  if (typeof owner !== 'function' || isForeign(owner)) return false;
  return textOf(owner).includes('#') || hasPrivateFields(Object.getPrototypeOf(owner));
}
