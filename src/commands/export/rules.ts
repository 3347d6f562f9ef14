import type { ExportedEntry } from '../../io/export/exported-entry.js';
import { headingOf } from '../../io/export/saved-value.js';
import { tableCsv, tableTex } from '../../io/export/table.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Supplied } from '../../registry/saved-statement.js';
import { markovRules } from './markov-rules.js';
import { savedPlayerRules, savedSourceRules } from './strategy/saved-game.js';

const MOST_IN_LATEX = 10_000;

/** The policy that a game or `markov` found, or else the random source of an adversary. */
export async function exportRules(
  exported: ExportedEntry,
  to: 'tex' | 'csv',
  supplied: Supplied,
  budget: Budget,
): Promise<string> {
  const table =
    (await savedPlayerRules(exported, supplied, to === 'tex' ? MOST_IN_LATEX : Infinity, budget)) ??
    (await savedSourceRules(exported, supplied)) ??
    (await markovRules(exported, supplied, budget));
  if (table === undefined) {
    throw new InputError("it holds no player's strategy. Save one with game or markov, and --out");
  }
  const { heads, rows, notes } = table;
  if (to === 'csv') {
    // A CSV has no place for a note.
    const caveats = [exported.unchecked && 'unchecked', ...(exported.assumes ?? []).map((word) => `assumes ${word}`)];
    const caveat = caveats.filter(Boolean).join(', ');
    const marked = rows.map(({ cells }) => ({ cells: [...cells, caveat] }));
    return tableCsv(caveat === '' ? table : { ...table, heads: [...heads, 'caveats'], rows: marked });
  }
  if (rows.length > MOST_IN_LATEX) {
    throw new InputError(`it has more than ${MOST_IN_LATEX} rules, which is the limit for LaTeX. Use --to csv`);
  }
  return tableTex({ ...table, notes: [headingOf(exported), ...notes] });
}
