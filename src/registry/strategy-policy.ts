import { basename } from 'node:path';
import { z } from 'zod';
import { parseExact } from '../common/numbers.js';
import { checkParams, differingParams, formatParams, modelAt } from '../common/params.js';
import { isSameProblem, nameBeside } from '../common/same-problem.js';
import { type Entry, problemIn } from '../io/saved/entry.js';
import { DamagedFile, parseEvidence, readSaved } from '../io/saved/saved-file.js';
import { InputError, Rejection } from '../kernel/errors.js';
import { randomizedDefenceSchema, strategySchema } from '../kernel/evidence.js';
import type { Params, Problem, Subject } from '../kernel/model.js';
import type { Referee } from '../kernel/referee.js';
import { gameModel } from '../kernel/robust.js';
import type { BestOfAll } from '../kernel/statement.js';
import { defenceReferee } from './defence-referee.js';
import { findProblem } from './definition-files.js';
import { type LoadedPolicy, UnmetRequirement } from './loaded-policy.js';
import { fingerprintOf } from './plugin-sources.js';
import { isBuiltIn, isNamesake } from './problems.js';
import { randomizedReferee } from './randomized-referee.js';
import { savedGameStatement } from './saved-game-statement.js';

/** A saved file loads no code, so a user's problem is named before it: `./problem.ts/strategy.json`. */
const AFTER_PROBLEM_FILE = /^(.+?\.[cm]?[jt]s)\/(.+)$/s;

const ROBUSTNESS = { robust: z.number().optional().describe('which strategy of a sweep over --robust') };

/** The player's strategy that `game --out` saved, as a policy. A sweep's file has one for each point. */
export async function loadStrategyPolicy(given: string): Promise<LoadedPolicy> {
  const [, problemPath, path = given] = AFTER_PROBLEM_FILE.exec(given) ?? [];
  const entries = (await readSaved(path)).filter(
    ({ kind, defence, randomizedDefence }) => kind === 'game' && (defence ?? randomizedDefence) !== undefined,
  );
  if (entries.length === 0) {
    throw new InputError(
      `${path} holds no player's strategy. \`worstcase game --out\` saves one when it finds the ratio`,
    );
  }
  const problem = await problemOf(entries, path, problemPath);
  const name = `${problem.name}/${basename(path)}`;
  const hasRobustness = entries.some(({ robust }) => robust !== undefined);
  const shape = { ...(hasRobustness && ROBUSTNESS), ...problem.params.shape };
  const fingerprint = await fingerprintOf(path);

  const subject = (params: Params, modelOf = problem.model.bind(problem)): Subject => {
    const { entry, narrowed } = entryAt(entries, params, problem, path);
    const played = modelOf(checkParams(problem.params.shape, entry.params));
    const model = narrowed ? modelOf({ ...played.params, ...narrowed }) : played;
    const referee = lazily(() => refereeOf(entry, { problem, model: played, params: played.params }, path));
    return { name, fingerprint, problem, model, params: { ...robustnessOf(entry), ...model.params }, referee };
  };
  return { name, fingerprint, problem, shape, subject };
}

/** The same policy for one entry of the file, whose problem is loaded already. Undefined if it has none. */
export async function strategySubject(entry: Entry, game: BestOfAll, path: string): Promise<Subject | undefined> {
  if ((entry.defence ?? entry.randomizedDefence) === undefined) return undefined;
  const { problem, model } = game;
  const identity = { name: `${problem.name}/${basename(path)}`, fingerprint: await fingerprintOf(path) };
  const params = { ...robustnessOf(entry), ...model.params };
  return { ...identity, problem, model, params, referee: lazily(() => refereeOf(entry, game, path)) };
}

async function problemOf(entries: readonly Entry[], path: string, problemPath?: string): Promise<Problem> {
  const saved = entries.map(problemIn);
  const [first] = saved;
  if (problemPath === undefined && !isBuiltIn(first)) {
    const which = `${isNamesake(first) ? "a user's" : 'the'} problem ${first.name}`;
    throw new InputError(`${path} is for ${which}. Name its file first, as in ./problem.ts/${path}`);
  }
  const problem = await findProblem(problemPath ?? first.name);
  const other = saved.find((each) => !isSameProblem(each, problem));
  if (other === undefined) return problem;
  throw new InputError(
    `${path} has a strategy for ${nameBeside(other, problem)}, not for ${nameBeside(problem, other)}`,
  );
}

/**
 * The one entry whose parameters the given ones leave as they are. A strategy for any predictions also plays on the
 * right ones alone, and `narrowed` then has the parameters that say so.
 */
function entryAt(
  entries: readonly Entry[],
  given: Params,
  problem: Problem,
  path: string,
): { entry: Entry; narrowed?: Params } {
  const fitting = entries.filter((entry) => fits(entry, given, problem));
  if (fitting.length === 1) return { entry: fitting[0] };
  const wider = entries.flatMap((entry) => {
    const narrowed = fitting.length === 0 ? modelAt(problem, entry.params).rightPredictions?.params : undefined;
    const isAsked = narrowed !== undefined && Object.keys(differingParams(narrowed, given)).length === 0;
    return isAsked && fits(entry, differingParams(given, narrowed), problem) ? [{ entry, narrowed }] : [];
  });
  if (wider.length === 1) return wider[0];
  const points = entries.map((entry) => formatParams({ ...entry.params, ...robustnessOf(entry) })).join('; ');
  if (fitting.length + wider.length === 0)
    throw new UnmetRequirement(`${path} plays only at ${points} (given ${formatParams(given)})`);
  throw new InputError(`${path} has several strategies. Choose one by its parameters: ${points}`);
}

function fits(entry: Entry, given: Params, problem: Problem): boolean {
  const saved = { ...robustnessOf(entry), ...entry.params };
  const differing = Object.keys(differingParams(given, saved));
  // A model may write a list in its own way, so that is compared only after the model has read it.
  const readsAlike = (): boolean =>
    formatParams(modelAt(problem, { ...saved, ...given }).params) === formatParams(entry.params);
  return differing.length === 0 || (differing.every((name) => typeof saved[name] === 'string') && readsAlike());
}

function robustnessOf({ robust }: Entry): Params {
  const value = parseExact(robust);
  return value === undefined ? {} : { robust: value.valueOf() };
}

function refereeOf(entry: Entry, game: BestOfAll, path: string): Referee {
  // A budget would read the clock, which a policy must not do. The file's size bounds the work.
  const budget = { tick: () => undefined };
  try {
    if (entry.randomizedDefence !== undefined) {
      const saved = parseEvidence(z.object({ randomizedDefence: randomizedDefenceSchema }), entry, path);
      return randomizedReferee(saved.randomizedDefence, game.model, budget);
    }
    const { defence } = parseEvidence(z.object({ defence: strategySchema }), entry, path);
    return defenceReferee(defence, gameModel(savedGameStatement(game, entry)), budget);
  } catch (thrown) {
    throw thrown instanceof Rejection ? new DamagedFile(`${path} is damaged: ${thrown.message}`) : thrown;
  }
}

/** Confirming a large table takes seconds, and a subject is also made just for its parameters. */
function lazily(make: () => Referee): Referee {
  let made: Referee | undefined;
  const referee = (): Referee => {
    made ??= make();
    return made;
  };
  return {
    start: () => referee().start(),
    arrive: (state, request, coin, tag) => referee().arrive(state, request, coin, tag),
    finish: (state, coin) => referee().finish(state, coin),
    picture: (state) => referee().picture(state),
    record: (log) => referee().record?.(log),
  };
}
