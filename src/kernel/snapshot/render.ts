import { type Renaming, renamed } from '../symmetry.js';
import type { Flat } from './flatten.js';

// Stays below the engine's limit on the number of arguments.
const CHUNK = 8192;

/** The snapshot of a state, renamed or literal. States that no policy can tell apart give equal strings. */
export function render({ tokens, orderedPages, pageSets }: Flat, renaming?: Renaming): string {
  const output = tokens.slice();
  const rename = (id: number): number => (renaming ? renamed(id, renaming) : id);
  for (const index of orderedPages) output[index] = rename(tokens[index]);
  for (const start of pageSets) {
    const members = membersAt(tokens, start).map(rename);
    members.sort((left, right) => left - right);
    for (let offset = 0; offset < members.length; offset++) output[start + 1 + offset] = members[offset];
  }

  if (output.length <= CHUNK) return String.fromCharCode(...output);
  const chunks: string[] = [];
  for (let start = 0; start < output.length; start += CHUNK) {
    chunks.push(String.fromCharCode(...output.slice(start, start + CHUNK)));
  }
  return chunks.join('');
}

/** The members of the `PageSet` whose length is at `start`. */
export function membersAt(tokens: readonly number[], start: number): number[] {
  return tokens.slice(start + 1, start + 1 + tokens[start]);
}
