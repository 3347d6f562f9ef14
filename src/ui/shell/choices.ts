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
  const closestFirst: ((choice: Choice) => boolean)[] = [
    ({ value }) => value === typed.trim(),
    ({ value }) => `/${value.toLowerCase()}`.endsWith(`/${text}`),
    ({ value }) => `/${value.toLowerCase()}`.includes(`/${text}`),
    ({ value }) => hasEveryWord(value, text),
    ({ value, summary = '' }) => hasEveryWord(`${value} ${summary}`, text),
  ];
  return [...new Set(closestFirst.flatMap((fits) => choices.filter(fits)))];
}

export function hasEveryWord(text: string, typed: string): boolean {
  const words = typed.toLowerCase().split(/\s+/);
  return words.every((word) => text.toLowerCase().includes(word));
}
