import fc from 'fast-check';
import Fraction from 'fraction.js';

type Holder = Record<string, unknown>;

const WORDS = [
  ...['', 'inf', '0', '1', '-1', '3/2', '2', '3', 'k', 'k+', 'a', 'witness', 'ratio', 'game', 'oblivious', 'adaptive'],
  ...[
    'paging',
    'reordering',
    'generalized',
    'paging/lru',
    'paging/fifo',
    'paging/mru',
    'paging/clock',
    'paging/random',
  ],
  ...['reordering/lru', 'reordering/greedy-lru', 'classic/cruel', 'classic/uniform', 'unknown'],
];

const pick = fc.noBias(fc.nat(2 ** 20));

/** One change to one field of a JSON value. `steps` lead down to it, and `choice` picks what is done there. */
export const edit = fc.record({ steps: fc.array(pick, { minLength: 8, maxLength: 8 }), depth: pick, choice: pick });

export type Edit = typeof edit extends fc.Arbitrary<infer Value> ? Value : never;

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;

/** A copy of `original` with one change. A field may also be added, or take its value, from one of `others`. */
export function edited<Value extends object>(
  original: Value,
  others: readonly object[],
  { steps, depth, choice }: Edit,
) {
  const copy = structuredClone(original);
  let holder = copy as Holder;
  let alike = others as Holder[];
  const path: string[] = [];
  for (const [level, step] of steps.entries()) {
    const foreign = Array.isArray(holder) || step % 4 > 0 ? [] : alike.flatMap(Object.keys);
    const keys = [...new Set([...Object.keys(holder), ...foreign])];
    const key = keys[(step >> 2) % keys.length];
    const value = holder[key];
    const borrowed = alike.map((other) => other[key]).filter((each) => each !== undefined);
    path.push(key);
    const stopsHere = (depth >> (2 * level)) % 4 === 0;
    if (isHolder(value) && Object.keys(value).length > 0 && !stopsHere) {
      [holder, alike] = [value, borrowed.filter(isHolder)];
      continue;
    }
    const options = [undefined, ...neighboursOf(value), ...borrowed.slice(0, 8)];
    const replacement = structuredClone(options[choice % options.length]);
    if (replacement !== undefined) holder[key] = replacement;
    else if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else delete holder[key];
    return { value: copy, change: `${path.join('.')} = ${JSON.stringify(replacement)}` };
  }
  throw new Error('the value is nested too deeply');
}

/** Values near enough to stand a chance of being accepted. */
function neighboursOf(value: unknown): unknown[] {
  if (typeof value === 'boolean') return [!value];
  if (typeof value === 'number') return [value + 1, value - 1, value + 2, 0, -value, value + 0.5];
  if (Array.isArray(value)) return [[], value.toReversed(), [...value, ...value.slice(-1)], [...value, 0]];
  if (typeof value !== 'string') return [];
  if (!/^-?\d+(\/\d+)?$/.test(value)) return [...WORDS, value.slice(1), value.slice(0, -1)];
  const near = ['1', '-1', '1/2', '-1/2', '1/100', '-1/100'].map((step) => new Fraction(value).add(step).toFraction());
  return [...near, 'inf', '0', '-1', ''];
}
