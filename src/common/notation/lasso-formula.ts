import { z } from 'zod';
import { InputError } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Model, Params } from '../../kernel/model.js';
import { type RenamedLasso, requestsOf, requireRenaming } from '../../kernel/renamed-lasso.js';
import { lcm } from '../../kernel/replay/markov-chain.js';
import { formatLasso } from './format-sequence.js';
import { RequestNames } from './request-names.js';

const ARROW = '->';
/** A lasso with more requests than this is shown and saved only as its formula. */
export const MOST_LISTED = 50_000;

/** A lasso as the text of `run --seq`, `--cycle` and `--rename`, which may use the parameters. */
export const lassoFormulaSchema = z.object({
  /** The text for `--seq`. */
  prefix: z.string(),
  /** The text for `--cycle`. */
  cycle: z.string(),
  /** The text for `--rename`, if the requests are renamed after each turn. */
  rename: z.string().optional(),
});

/** A lasso written in terms of the parameters, such as `0^2 (1..k)^n`, in the notation that `run` reads. */
export type LassoFormula = z.infer<typeof lassoFormulaSchema>;

/** A witness as results hold it: its literal requests if they are few, and its formula if it has one. */
export interface ShownWitness {
  readonly witness?: Lasso | null;
  readonly formula?: LassoFormula;
}

export function isFormula(attack: Lasso | LassoFormula): attack is LassoFormula {
  return typeof attack.cycle === 'string';
}

/** `0^2 (1..k)^n`, for people. Undefined if there is no witness. */
export function witnessText({ witness, formula }: ShownWitness, names?: readonly string[]): string | undefined {
  if (formula === undefined) return witness ? formatLasso(witness, names) : undefined;
  const { prefix, cycle, rename } = formula;
  return `${prefix} (${cycle})^n${rename === undefined ? '' : `, renaming ${rename} after each turn`}`.trim();
}

/** The requests at these parameters, numbered as `run` would. `names` are the formula's words for them. */
export function readFormula(
  formula: LassoFormula,
  model: Model,
  params: Params,
): { readonly lasso: RenamedLasso; readonly names: readonly string[] } {
  const reader = new RequestNames(model);
  const [prefix, cycle] = [formula.prefix, formula.cycle].map((text) => reader.read(text, params));
  if (cycle.length === 0) throw new InputError('the cycle has no requests in it');
  if (formula.rename === undefined) return { lasso: { prefix, cycle }, names: reader.names };
  const lasso = { prefix, cycle, renaming: readRenaming(formula.rename, reader, params) };
  requireRenaming(model, lasso);
  return { lasso, names: reader.names };
}

function readRenaming(text: string, reader: RequestNames, params: Params): number[] {
  const lists = text.split(ARROW).map((list) => reader.read(list, params));
  const [from, to] = lists;
  if (lists.length !== 2) throw new InputError(`a renaming is two lists with ${ARROW} between them, as in a b -> b a`);
  const [sources, targets] = lists.map((list) => new Set(list));
  const areDistinct = sources.size === from.length && targets.size === to.length;
  if (!areDistinct || from.length !== to.length || to.some((request) => !sources.has(request))) {
    throw new InputError(`the two lists of the renaming ${text} must hold the same requests, each once`);
  }
  return renamingBetween(from, to);
}

/** Takes each request of `from` to the one at its place in `to`, and leaves the others as they are. */
export function renamingBetween(from: readonly number[], to: readonly number[]): number[] {
  const highest = from.reduce((most, request) => Math.max(most, request), -1);
  const renaming = Array.from({ length: highest + 1 }, (_, request) => request);
  for (const [index, request] of from.entries()) renaming[request] = to[index];
  return renaming;
}

/** The same endless sequence with no renaming, unless that takes more than `most` requests. */
export function writtenOut(lasso: RenamedLasso, most = MOST_LISTED): Lasso | undefined {
  const { prefix, cycle, renaming } = lasso;
  const length = prefix.length + cycle.length * turnsToComeBack(lasso);
  if (length > most) return undefined;
  if (renaming === undefined) return lasso;
  return { prefix, cycle: Array.from(requestsOf(lasso, length).subarray(prefix.length)) };
}

/** After how many turns the cycle has its own names again. */
function turnsToComeBack({ cycle, renaming = [] }: RenamedLasso): number {
  const met = new Set<number>();
  let turns = 1n;
  for (const first of cycle) {
    const before = met.size;
    for (let request = first; !met.has(request); request = renaming[request] ?? request) met.add(request);
    if (met.size > before + 1) turns = lcm(turns, BigInt(met.size - before));
  }
  return Number(turns);
}
