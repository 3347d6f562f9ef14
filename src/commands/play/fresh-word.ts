const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** A name for a new request: a number for a user who writes numbers, and otherwise a letter. */
export function freshWord(names: readonly string[]): string {
  const isNumeric = /^\d{1,9}$/.test(names[0] ?? '');
  for (let index = 0; ; index++) {
    const word = isNumeric ? String(Number(names[0]) + index) : (LETTERS[index] ?? `p${index + 1}`);
    if (!names.includes(word)) return word;
  }
}
