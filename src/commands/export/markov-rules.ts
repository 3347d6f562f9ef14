import { WORDS } from '../../common/objective-words.js';
import { optimalRate } from '../../engines/markov/rates.js';
import type { ExportedEntry } from '../../io/export/exported-entry.js';
import type { ExportTable } from '../../io/export/table.js';
import type { Budget } from '../../kernel/budget.js';
import type { Supplied } from '../../registry/saved-statement.js';
import { savedChain } from '../../settle/saved-rate.js';
import { GameWords } from './strategy/game-words.js';

/** What the optimal policy for a saved chain does wherever it has a choice. Undefined for any other entry. */
export async function markovRules(
  { entry }: ExportedEntry,
  supplied: Supplied,
  budget: Budget,
): Promise<ExportTable | undefined> {
  if (entry.kind !== 'markov' || entry.policy !== undefined) return undefined;
  const { subject, source } = await savedChain(entry, supplied);
  const { model } = subject;
  const { rate, decisions } = optimalRate(model, source, budget);
  // Requests that have no names are the numbers of the chain's rows.
  const words = new GameWords(model, entry.names ?? model.requestNames ?? []);
  const rows = decisions.map(({ before, request, after, cost }) => ({
    cells: [words.stands(before), words.nameOf(request), cost, words.stands(after)],
  }));
  rows.sort((left, right) => left.cells.join().localeCompare(right.cells.join(), 'en', { numeric: true }));
  const which = rate.lower.equals(rate.upper) ? 'The optimal policy' : 'The best policy that was found in time';
  return {
    heads: ['policy', 'request', WORDS[model.objective].amount, 'moves to'],
    rows,
    alignment: 'plrp',
    notes: [
      `${which}${rows.length === 0 ? ' never has a choice to make' : ', wherever it has a choice'}.`,
      ...words.notes,
    ],
  };
}
