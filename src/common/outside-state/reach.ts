import { Console } from 'node:console';
import { types } from 'node:util';
import { z } from 'zod';
import { Page } from '../../kernel/page.js';
import { readFunction, textOf } from './function-source.js';
import { hasPrivateFields, isForeign, packageOf, valueIn } from './functions.js';
import { hiddenPartsOf, scopesOf, scriptOf } from './inspector.js';
import {
  copyOf,
  fieldOf,
  fieldsOf,
  nameIn,
  type Place,
  type PlaceContents,
  placesIn,
  privateFieldsOf,
} from './places.js';
import { isStandIn, sourceBehind } from './time-and-chance.js';
import { sourceUsedToLoad } from './while-loading.js';

const ITERATOR = /^\[object (.+ Iterator|Iterator Helper)\]$/;
const FIELDS_OF_EVERY_FUNCTION: readonly PropertyKey[] = ['length', 'name', 'arguments', 'caller'];
/** Of the objects in one collection, only so many are looked into. */
const MOST_ITEMS_FOLLOWED = 2000;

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
  /** The numbers in its text, its variables and its fields. */
  readonly numbers = new Set<number>();
  /** What was found that may not be there at all. It completes a sentence that starts with the code's name. */
  forbidden?: string;
  /** False if a collection held too many objects to look into them all. */
  isWhole = true;
  readonly #names = new WeakMap<object, string>();
  readonly #waiting: { readonly value: object; readonly name: string }[] = [];

  /** Starts from the fields of a definition, but for those that `skipped` names. */
  constructor(definition: object, skipped: readonly PropertyKey[]) {
    this.#names.set(definition, 'this');
    this.#add(fieldsOf(definition, 'this', (key) => !skipped.includes(key)));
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
    if (!isObject(value) || this.#names.has(value)) return;
    this.#names.set(value, name);
    this.#waiting.push({ value, name });
  }

  #visit(value: object, name: string): void {
    if (typeof value === 'function') {
      const source = sourceBehind(value);
      if (source !== undefined) this.forbidden ??= `holds ${source.label} in "${name}". ${source.advice}`;
      if (source !== undefined || isStandIn(value)) return;
    }
    if (types.isProxy(value)) this.#meetHidden(value, /^\[\[(Target|Handler)/, name);
    else if (value instanceof Page) this.forbidden ??= `keeps a page outside its state, in "${name}"`;
    else if (typeof value === 'function') this.#visitFunction(value, name);
    else if (isIterator(value)) this.forbidden ??= `keeps an iterator outside its state, in "${name}"`;
    else if (!isForeignObject(value)) this.#visitObject(value, name);
  }

  #visitObject(object: object, name: string): void {
    for (const place of placesIn(object, name)) this.#add(place, object);
    if (hasPrivateFields(Object.getPrototypeOf(object)?.constructor)) this.#add(privateFieldsOf(object, name));
    this.#meetPrototypeOf(object, name);
  }

  #visitFunction(code: object, name: string): void {
    const isBound = String(fieldOf(code, 'name')).startsWith('bound ');
    if (isBound) this.#meetHidden(code, /^\[\[(TargetFunction|Bound)/, name);
    if (isForeign(code)) return;
    const drawn = sourceUsedToLoad(scriptOf(code) ?? '');
    if (drawn) this.forbidden ??= `depends on time or chance: its file uses ${drawn.label} as it loads`;
    this.#visitVariables(code);
    this.#add(
      fieldsOf(code, name, (key) => !FIELDS_OF_EVERY_FUNCTION.includes(key)),
      code,
    );
    if (hasPrivateFields(code)) this.#add(privateFieldsOf(code, name));
    this.#meet(Object.getPrototypeOf(code), name);
  }

  #visitVariables(code: object): void {
    const { names, assigned, required, numbers } = readFunction(textOf(code));
    const scopes = scopesOf(code);
    const owner = packageOf(code);
    const prefix = owner === undefined ? '' : `${owner}/`;
    for (const number of numbers) this.numbers.add(number);
    for (const variable of names) this.#meet(valueIn(scopes, variable), prefix + variable);
    for (const module of required) this.#meet(requireIfThere(valueIn(scopes, 'require'), module), module);

    // A name that no scope has is a local, or else a global that sloppy code creates.
    for (const needsInspector of [true, false]) {
      const keys = [...assigned].filter((variable) => scopes.some((scope) => variable in scope) === needsInspector);
      const read = (): PlaceContents => {
        const now = needsInspector ? scopesOf(code) : [];
        return { keys, values: keys.map((variable) => valueIn(now, variable)) };
      };
      const place: Place = { kind: 'variables', name: prefix, needsInspector, read };
      if (keys.length > 0) this.seen.push({ place, writer: code, contents: read() });
    }
  }

  /** `owner` is the object whose fields these are. A setter can be found only there. */
  #add(place: Place, owner?: object): void {
    const contents = copyOf(place.read());
    this.seen.push({ place, contents });
    const { keys, values } = contents;
    if (types.isTypedArray(values)) return;
    let followed = 0;
    for (let index = 0; index < values.length; index++) {
      const [key, value] = [keys?.[index], values[index]];
      if (!isObject(key) && !isObject(value) && values.length > MOST_ITEMS_FOLLOWED) continue;
      if (++followed > MOST_ITEMS_FOLLOWED) break;
      const name = nameIn(place, key);
      this.#meet(key, name);
      this.#meet(value, name);
      if (owner && place.kind === 'fields')
        this.#meet(Object.getOwnPropertyDescriptor(owner, key as string)?.set, name);
    }
    if (followed > MOST_ITEMS_FOLLOWED) this.isWhole = false;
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

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Printing changes a console, and parsing a schema, and neither is state. */
function isForeignObject(object: object): boolean {
  return object === console || object === z || object instanceof Console || object instanceof z.ZodType;
}

/** Its position cannot be read, and is the only reason to keep one. */
function isIterator(object: object): boolean {
  const isPrototype = Object.hasOwn(object, Symbol.toStringTag);
  return types.isGeneratorObject(object) || (!isPrototype && ITERATOR.test(Object.prototype.toString.call(object)));
}

/** A function may load a module only when it runs. One that cannot be loaded holds no state. */
function requireIfThere(require: unknown, module: string): unknown {
  try {
    return (require as NodeJS.Require)(module);
  } catch {
    return undefined;
  }
}
