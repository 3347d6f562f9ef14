import { Stream } from 'node:stream';
import { types } from 'node:util';
import { membersOf, PlainPageSet, PlainRecencyList } from '../../kernel/collections.js';
import { hiddenPartsOf } from './inspector.js';

/** Rough times, in units of comparing one item of an array. */
const EFFORT = { place: 20, key: 30, inspector: 40_000 };
/** Listing an array's fields lists its items too, so a longer one is taken to have none. */
const LONGEST_WITH_FIELDS = 100;
const NAME = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const NODES_OWN_IN_PROCESS = new Set(Reflect.ownKeys(process));

/** `keys` is absent where values go by position. */
export interface PlaceContents {
  readonly keys?: readonly unknown[];
  readonly values: ArrayLike<unknown>;
}

/** Somewhere outside the state that code can write to. */
export interface Place {
  /** The variables of a function, the fields of an object, or the items of a collection. */
  readonly kind: 'variables' | 'fields' | 'items';
  /** As the user would write it. For variables it is what their names start with, which is a package or nothing. */
  readonly name: string;
  readonly needsInspector?: boolean;
  read(): PlaceContents;
}

export function effortOf({ needsInspector }: Place, { keys, values }: PlaceContents): number {
  return (needsInspector ? EFFORT.inspector : EFFORT.place) + values.length * (keys ? EFFORT.key : 1);
}

/** Whether a key is the name of a variable or a field, and not data. */
export function isNamed({ kind }: Place, key: unknown): key is string {
  return kind !== 'items' && typeof key === 'string' && NAME.test(key);
}

/** The name of what a place holds under a key. */
export function nameIn(place: Place, key: unknown): string {
  if (!isNamed(place, key)) return place.name;
  return place.kind === 'variables' ? place.name + key : `${place.name}.${key}`;
}

/** The `wanted` fields of an object. Getters are not run. */
export function fieldsOf(object: object, name: string, wanted: (key: PropertyKey) => boolean = () => true): Place {
  const read = (): PlaceContents => {
    const keys = Reflect.ownKeys(object).filter(wanted);
    return { keys, values: keys.map((key) => fieldOf(object, key)) };
  };
  return { kind: 'fields', name, read };
}

/** The value of a field, or its getter. */
export function fieldOf(object: object, key: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(object, key);
  return field?.get ?? field?.value;
}

/** All the places that make up an object. */
export function placesIn(object: object, name: string): Place[] {
  const items = (read: () => PlaceContents, needsInspector = false): Place => ({
    kind: 'items',
    name,
    needsInspector,
    read,
  });
  if (Array.isArray(object) || types.isTypedArray(object)) {
    const fields = fieldsOf(object, name, (key) => key !== 'length' && !/^\d/.test(String(key)));
    return [items(() => ({ values: object })), ...(object.length <= LONGEST_WITH_FIELDS ? [fields] : [])];
  }

  const places = [fieldsOf(object, name, usersFieldsIn(object))];
  const isPrototype = Object.hasOwn(object, 'constructor');
  if (!isPrototype && (object instanceof PlainPageSet || object instanceof PlainRecencyList)) {
    places.push(items(() => ({ values: membersOf(object) })));
  }
  if (types.isMap(object) || types.isSet(object)) {
    places.push(items(() => ({ keys: [...object.keys()], values: [...object.values()] })));
  }
  if (types.isWeakMap(object) || types.isWeakSet(object)) places.push(items(() => weakEntriesOf(object), true));
  if (types.isAnyArrayBuffer(object)) places.push(items(() => ({ values: new Uint8Array(object) })));
  if (types.isDataView(object)) places.push(items(() => ({ values: [object.buffer] })));
  if (types.isDate(object)) places.push(items(() => ({ values: [object.getTime()] })));
  if (object instanceof WeakRef) places.push(items(() => ({ values: [object.deref()] })));
  return places;
}

/** Some objects hold Node's own bookkeeping beside whatever a user has put there. */
function usersFieldsIn(object: object): ((key: PropertyKey) => boolean) | undefined {
  if (object === globalThis) return (key) => Object.prototype.propertyIsEnumerable.call(object, key);
  if (object === process) return (key) => !NODES_OWN_IN_PROCESS.has(key as string);
  if (!(object instanceof Stream)) return undefined;
  const isBookkeeping = /^(_|bytes|fd$|pos$|Symbol\()/;
  return (key) => typeof fieldOf(object, key) === 'function' || !isBookkeeping.test(String(key));
}

export function privateFieldsOf(object: object, name: string): Place {
  const read = (): PlaceContents => {
    const fields = hiddenPartsOf(object, /^#/);
    return { keys: [...fields.keys()], values: [...fields.values()] };
  };
  return { kind: 'fields', name, needsInspector: true, read };
}

function weakEntriesOf(collection: object): PlaceContents {
  const [listed = []] = hiddenPartsOf(collection, /^\[\[Entries/).values();
  // The entries of a WeakSet have only a value.
  const entries = Array.from(listed as ArrayLike<{ key?: unknown; value: unknown }>);
  return { keys: entries.map(({ key, value }) => key ?? value), values: entries.map(({ value }) => value) };
}

/** Contents that later writes leave as they are. */
export function copyOf({ keys, values }: PlaceContents): PlaceContents {
  // The `slice` of a Buffer makes no copy.
  return { keys, values: types.isTypedArray(values) ? Uint8Array.prototype.slice.call(values) : Array.from(values) };
}

export function areSame(before: PlaceContents, now: PlaceContents): boolean {
  return sameItems(before.values, now.values) && sameItems(before.keys ?? [], now.keys ?? []);
}

function sameItems(left: ArrayLike<unknown>, right: ArrayLike<unknown>): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!Object.is(left[index], right[index])) return false;
  }
  return true;
}
