/** One entry of the list that a field offers. */
export interface Choice {
  readonly value: string;
  readonly summary?: string;
  /** Set for a folder, which is only the start of a value. */
  readonly isPartial?: boolean;
}

/** The entries of a table of names and what they mean. */
export function choicesOf(summaries: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(summaries).map(([value, summary]) => ({ value, summary }));
}

/** The choices that have every word of `typed`, in any letter case. The closest come first. */
export function matching(choices: readonly Choice[], typed: string): Choice[] {
  const text = typed.trim().toLowerCase();
  if (text === '') return [...choices];
  const hasEveryWord = (within: string): boolean =>
    text.split(/\s+/).every((word) => within.toLowerCase().includes(word));
  const closestFirst: ((choice: Choice) => boolean)[] = [
    ({ value }) => value === typed.trim(),
    ({ value }) => `/${value.toLowerCase()}`.endsWith(`/${text}`),
    ({ value }) => `/${value.toLowerCase()}`.includes(`/${text}`),
    ({ value }) => hasEveryWord(value),
    ({ value, summary = '' }) => hasEveryWord(`${value} ${summary}`),
  ];
  return [...new Set(closestFirst.flatMap((fits) => choices.filter(fits)))];
}
