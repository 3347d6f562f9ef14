import { MOST_LISTED, writtenOut } from '../../../common/notation/lasso-formula.js';
import { withRivalParams } from '../../../common/params.js';
import type { LeanProof } from '../../../io/export/lean/proof.js';
import type { Entry } from '../../../io/saved/entry.js';
import { parseEvidence } from '../../../io/saved/saved-file.js';
import type { Budget } from '../../../kernel/budget.js';
import { InputError } from '../../../kernel/errors.js';
import { strategiesSchema } from '../../../kernel/evidence.js';
import type { Lasso } from '../../../kernel/lasso.js';
import { type Model, type OnlineSubject, type Params, requireOnline, type Subject } from '../../../kernel/model.js';
import { statedParams } from '../../../registry/rival.js';
import { type Supplied, savedGame, savedStatement } from '../../../registry/saved-statement.js';
import { assumedBy } from '../../../settle/result.js';
import { checkStatedGame, checkStatedLower, checkStatedUpper, lassoIn } from '../../../settle/saved-entry.js';
import { notCovered, savedBounds, unlessTooLarge } from './claim.js';
import { pagingProof } from './paging/proof.js';
import { gameTableProof, policyTableProof } from './table/proof.js';

export interface ConvertedEntry {
  readonly proof: LeanProof;
  readonly params: Params;
  readonly assumes?: readonly string[];
}

/** Checks an entry and converts it. Throws an `InputError` that says why, if it is too large or not covered. */
export function leanProofOf(
  entry: Entry,
  supplied: Supplied,
  onlyKernel: boolean,
  budget: Budget,
): Promise<ConvertedEntry> {
  return (entry.kind === 'game' ? convertGame : convertPolicy)(entry, supplied, onlyKernel, budget);
}

async function convertGame(
  entry: Entry,
  supplied: Supplied,
  onlyKernel: boolean,
  budget: Budget,
): Promise<ConvertedEntry> {
  if (entry.randomized || entry.source !== undefined) throw notCovered('bounds on randomized policies');
  if (entry.robust !== undefined) throw notCovered('the best consistency at a robustness');
  const subject = await savedGame(entry, supplied);
  const { model, params } = subject;
  if (model.player().restriction !== undefined)
    throw notCovered('a game whose adversary was restricted, as with lookahead');
  requireFewRequests(model);
  const assumes = assumedBy(checkStatedGame(subject, entry, budget));
  const bounds = savedBounds(entry, model.costScale);
  const strategies = parseEvidence(strategiesSchema, entry, 'the certificate');
  return {
    proof: unlessTooLarge(() => gameTableProof(model, bounds, strategies, onlyKernel, budget)),
    params,
    assumes,
  };
}

async function convertPolicy(
  entry: Entry,
  supplied: Supplied,
  onlyKernel: boolean,
  budget: Budget,
): Promise<ConvertedEntry> {
  const { kind, observed } = entry;
  if (observed) throw new InputError('its growth was only observed, so there is nothing to prove');
  if (kind === 'witness' && entry.witness?.cycle.length === 0) {
    throw new InputError('it holds one finite sequence, which bounds no ratio. Save a lasso, or use ratio --strict');
  }
  const statement = await savedStatement(entry, supplied);
  const [subject, versus] = [listable(statement.subject), statement.versus && listable(statement.versus)];
  const { model } = subject;
  const witness = listedWitness(entry, subject);
  const isPaging = model.isPlainPaging === true && versus === undefined;
  if (!isPaging) requireFewRequests(model);
  const [lower, upper] = [checkStatedLower(statement, entry, budget), checkStatedUpper(statement, entry, budget)];
  const bounds = savedBounds(entry, model.costScale);
  const proof = unlessTooLarge(() =>
    isPaging
      ? pagingProof(subject, bounds, { witness, potential: upper?.shows.potential }, onlyKernel, budget)
      : policyTableProof([subject, versus], bounds, witness, onlyKernel, budget),
  );
  const { params, versusParams } = statedParams(statement);
  const assumes = assumedBy([lower, upper].flatMap((checked) => checked ?? []));
  return { proof, params: withRivalParams(params, versusParams), assumes };
}

/** Lean gets a formula as the requests that it stands for. */
function listedWitness(entry: Entry, subject: Subject): Lasso | undefined {
  const lasso = lassoIn(entry, subject);
  if (lasso === undefined) return undefined;
  const listed = writtenOut(lasso);
  if (listed !== undefined) return listed;
  throw new InputError(`it is too large for Lean: its witness has over ${MOST_LISTED} requests. Try a smaller cache`);
}

function listable(subject: Subject): OnlineSubject {
  const online = requireOnline(subject, 'be written as a table');
  if (online.referee.finite !== undefined) throw notCovered('strong lookahead');
  return online;
}

function requireFewRequests({ symmetry }: Model): void {
  if (Number.isFinite(symmetry.size)) return;
  const what = 'an unbounded universe, except for one policy against the optimum in plain paging';
  throw notCovered(what, 'Solve it again with a cap such as pages=4');
}
