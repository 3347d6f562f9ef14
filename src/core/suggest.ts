import { closest, distance } from 'fastest-levenshtein';
import { InputError } from './errors.js';

const MOST_LISTED = 12;

/** An error for a name that is not among `known`, with the nearest one. */
export function unknownName(what: string, name: string, known: readonly string[]): InputError {
  const problem = `unknown ${what} "${name}"`;
  if (known.length === 0) return new InputError(`${problem}: there are none here`);
  const nearest = closest(name, [...known]);
  const isNear = distance(name, nearest) <= Math.max(2, name.length / 2);
  const guess = isNear ? ` Did you mean "${nearest}"?` : '';
  const choices = known.length <= MOST_LISTED ? `Known: ${known.join(', ')}.` : '`worstcase list` shows them all.';
  return new InputError(`${problem}.${guess} ${choices}`);
}
