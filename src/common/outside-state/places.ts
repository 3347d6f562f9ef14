import { types } from 'node:util';
import { membersOf, PlainPageSet, PlainRecencyList } from '../../kernel/collections.js';
import { hiddenPartsOf } from './inspector.js';

/** Rough times, in units of comparing one item of an array. */
const EFFORT = { place: 20, key: 10, inspector: 40_000 };

/** `keys` is absent where values go by position. */
export interface PlaceContents {
  readonly keys?: readonly unknown[];
  readonly values: ArrayLike<unknown>;
}

/** Somewhere outside the state that code can write to: some variables, or one object. */
export interface Place {
  /** As the user would write it. Empty for variables, which are named by their keys. */
  readonly name: string;
  /** Whether the keys are names, of variables or fields, and not data. */
  readonly hasNames: boolean;
  readonly needsInspector?: boolean;
  read(): PlaceContents;
}

export function effortOf({ needsInspector }: Place, { keys, values }: PlaceContents): number {
  return (needsInspector ? EFFORT.inspector : EFFORT.place) + values.length * (keys ? EFFORT.key : 1);
}

/** The name of what a place holds under a key. */
export function nameIn({ name, hasNames }: Place, key: unknown): string {
  if (!hasNames || typeof key !== 'string' || !/^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)) return name;
  return name === '' ? key : `${name}.${key}`;
}

/** The fields of an object, but for those that `skipped` names. Getters are not run. */
export function fieldsOf(object: object, name: string, skipped: readonly PropertyKey[] = []): Place {
  const read = (): PlaceContents => {
    const keys = Reflect.ownKeys(object).filter((key) => !skipped.includes(key));
    return { keys, values: keys.map((key) => fieldOf(object, key)) };
  };
  return { name, hasNames: true, read };
}

/** The value of a field, or its getter. */
export function fieldOf(object: object, key: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(object, key);
  return field?.get ?? field?.set ?? field?.value;
}

/** All the places that make up an object. */
export function placesIn(object: object, name: string): Place[] {
  const holding = (read: () => PlaceContents, needsInspector = false): Place => ({
    name,
    hasNames: false,
    needsInspector,
    read,
  });
  if (Array.isArray(object) || types.isTypedArray(object)) return [holding(() => ({ values: object }))];
  const isPrototype = Object.hasOwn(object, 'constructor');
  if (!isPrototype && (object instanceof PlainPageSet || object instanceof PlainRecencyList)) {
    return [fieldsOf(object, name), holding(() => ({ values: membersOf(object) }))];
  }

  const places = [fieldsOf(object, name)];
  if (types.isMap(object) || types.isSet(object)) {
    places.push(holding(() => ({ keys: [...object.keys()], values: [...object.values()] })));
  }
  if (types.isWeakMap(object) || types.isWeakSet(object)) places.push(holding(() => weakEntriesOf(object), true));
  if (types.isAnyArrayBuffer(object)) places.push(holding(() => ({ values: new Uint8Array(object) })));
  if (types.isDataView(object)) places.push(holding(() => ({ values: [object.buffer] })));
  if (types.isDate(object)) places.push(holding(() => ({ values: [object.getTime()] })));
  if (object instanceof WeakRef) places.push(holding(() => ({ values: [object.deref()] })));
  return places;
}

export function privateFieldsOf(object: object, name: string): Place {
  const read = (): PlaceContents => {
    const fields = hiddenPartsOf(object, /^#/);
    return { keys: [...fields.keys()], values: [...fields.values()] };
  };
  return { name, hasNames: true, needsInspector: true, read };
}

function weakEntriesOf(collection: object): PlaceContents {
  const [listed = []] = hiddenPartsOf(collection, /^\[\[Entries/).values();
  // The entries of a WeakSet have only a value.
  const entries = Array.from(listed as ArrayLike<{ key?: unknown; value: unknown }>);
  return { keys: entries.map(({ key, value }) => key ?? value), values: entries.map(({ value }) => value) };
}
