import type { Model } from '../../kernel/model.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** `names`, with one for each of these requests that the user may name freely and has not. */
export function namesFor(requests: readonly number[], model: Model, names = model.requestNames ?? []): string[] {
  const all = [...names];
  const highest = requests.reduce((most, request) => Math.max(most, request), -1);
  while (model.freeNames && all.length <= highest) all.push(freshWord(all));
  return all;
}

/** A number for a user who writes numbers, and otherwise a letter. */
function freshWord(names: readonly string[]): string {
  const isNumeric = /^\d{1,9}$/.test(names[0] ?? '');
  for (let index = 0; ; index++) {
    const word = isNumeric ? String(Number(names[0]) + index) : (LETTERS[index] ?? `p${index + 1}`);
    if (!names.includes(word)) return word;
  }
}
