// The words that `assumes` can hold. Any other names a memo table or a setting in a user's code.

/** The result is about the policy with its `normalise`, which is not proved to behave alike. */
export const NORMALISE = 'normalise';
/** There was too much outside the state to look at after every call. */
export const SAMPLED_WRITES = 'no outside writes';
/** A user's fast optimum was tested only on the start of the sequence. */
export const FAST_OPTIMUM = 'optimum';

const COPY = 'copy of ';

/** The state holds an object that is also outside it, and `===` could tell that from the copy which the checker uses. */
export function copyOfTable(name: string): string {
  return COPY + name;
}

const MEANINGS = new Map([
  [NORMALISE, "the policy's normalise leaves a state that behaves alike, which was tested and not proved"],
  [SAMPLED_WRITES, 'the code writes nothing outside its state, which was tested after only some of its steps'],
  [FAST_OPTIMUM, "the problem's optimum is right, which was tested on only the start of this sequence"],
]);

/** All that any of these results assumes, in order. Undefined if there is nothing. */
export function allAssumed(results: readonly { readonly assumes?: Iterable<string> }[]): string[] | undefined {
  const all = new Set(results.flatMap(({ assumes = [] }) => [...assumes]));
  return all.size === 0 ? undefined : [...all].sort();
}

/** A verdict or a ratio with what it rests on, such as `proved (assumes normalise)`. */
export function assuming(text: string, assumes: readonly string[] = []): string {
  return assumes.length === 0 ? text : `${text} (assumes ${assumes.join(', ')})`;
}

/** A sentence for each. */
export function assumptionNotes(assumes: readonly string[] = []): string[] {
  return assumes.map((word) => `assumed: ${MEANINGS.get(word) ?? meaningOfName(word)}`);
}

function meaningOfName(word: string): string {
  if (word.startsWith(COPY))
    return `the policy cannot tell "${word.slice(COPY.length)}" from a copy of it in its state`;
  return `"${word}", which is written outside the state, only remembers what follows from the parameters`;
}
