import type { RequestSource } from '../engines/adversary/source.js';
import { optimalRate, policyRate, type SolvedRate } from '../engines/markov/rates.js';
import { chainSource, parseChain } from '../engines/markov/request-chain.js';
import type { Entry } from '../io/saved/entry.js';
import { markovEntrySchema } from '../io/saved/markov-entry.js';
import { parseEvidence } from '../io/saved/saved-file.js';
import type { Budget } from '../kernel/budget.js';
import { demand, LimitReached } from '../kernel/errors.js';
import { type Params, requireOnline, type Subject } from '../kernel/model.js';
import { formatRatio } from '../kernel/ratio.js';
import type { BestOfAll } from '../kernel/statement.js';
import { demandNames } from '../registry/saved-fields.js';
import { type Supplied, savedGame, savedStatement } from '../registry/saved-statement.js';
import { ifPure } from './doubts.js';

/** What an entry of kind `markov` is about. It throws as `savedStatement` does. */
export async function savedChain(
  entry: Entry,
  supplied: Supplied,
): Promise<{ readonly subject: Subject | BestOfAll; readonly source: RequestSource }> {
  const { chain, first, objective = 'cost' } = parseEvidence(markovEntrySchema, entry, 'the entry');
  // The policy and the problem are named as in the entry of a ratio or of a game.
  const subject =
    entry.policy === undefined
      ? await savedGame({ ...entry, kind: 'game', names: undefined }, supplied)
      : (await savedStatement({ ...entry, kind: 'ratio' }, supplied)).subject;
  demandNames(entry, subject.model);
  demand(objective === subject.model.objective, `${entry.problem} has no ${objective}s`);
  return { subject, source: chainSource(parseChain(chain, subject.model), first) };
}

/** A rate has no certificate, so the chain is solved again. Throws a `Rejection` if that gives another rate. */
export async function checkStatedRate(
  entry: Entry,
  supplied: Supplied,
  budget: Budget,
): Promise<{ readonly params: Params; readonly assumes?: string[] }> {
  const { rate: stated } = parseEvidence(markovEntrySchema, entry, 'the entry');
  const { subject, source } = await savedChain(entry, supplied);
  if (stated === undefined) return { params: subject.params };
  const solve = (): SolvedRate =>
    subject.name === undefined
      ? optimalRate(subject.model, source, budget)
      : policyRate(requireOnline(subject, 'have an exact rate'), source, budget);
  const solved = ifPure({ subject }, budget, solve);
  demand(solved !== undefined, 'its code keeps something outside its state, so it has no exact rate');

  const { lower, upper, stopped } = solved.value.rate;
  if (lower.gte(stated.lower) && upper.lte(stated.upper)) return { params: subject.params, assumes: solved.assumes };
  const found = [...new Set([lower, upper].map(formatRatio))].join(' to ');
  const said = [...new Set([stated.lower, stated.upper])].join(' to ');
  demand(upper.gte(stated.lower) && lower.lte(stated.upper), `the rate is ${found}, not ${said}`);
  throw new LimitReached('size', stopped ?? 'solving again gave wider bounds on the rate');
}
