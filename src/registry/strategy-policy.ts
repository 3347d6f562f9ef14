import { basename } from 'node:path';
import { z } from 'zod';
import { checkParams, formatParams } from '../common/params.js';
import type { Entry } from '../io/saved/entry.js';
import { DamagedFile, parseEvidence, readSaved } from '../io/saved/saved-file.js';
import { InputError, Rejection } from '../kernel/errors.js';
import { strategySchema } from '../kernel/evidence.js';
import type { Model, Params, Problem, Subject } from '../kernel/model.js';
import type { Referee } from '../kernel/referee.js';
import { defenceReferee } from './defence-referee.js';
import { findProblem } from './definition-files.js';
import { type LoadedPolicy, UnmetRequirement } from './loaded-policy.js';
import { fingerprintOf } from './plugin-sources.js';
import { problemNames } from './problems.js';

/** A saved file loads no code, so a user's problem is named before it: `./problem.ts/strategy.json`. */
const AFTER_PROBLEM_FILE = /^(.+?\.[cm]?[jt]s)\/(.+)$/s;

/** The player's strategy that `game --out` saved, as a policy. A sweep's file has one for each point. */
export async function loadStrategyPolicy(given: string): Promise<LoadedPolicy> {
  const [, problemPath, path = given] = AFTER_PROBLEM_FILE.exec(given) ?? [];
  const entries = (await readSaved(path)).filter(({ kind, defence }) => kind === 'game' && defence !== undefined);
  if (entries.length === 0) {
    throw new InputError(
      `${path} holds no player's strategy. \`worstcase game --out\` saves one when it finds the ratio`,
    );
  }
  const problem = await problemOf(entries, path, problemPath);
  const name = `${problem.name}/${basename(path)}`;
  const { shape } = problem.params;
  const fingerprint = await fingerprintOf(path);

  const subject = (params: Params, modelOf = problem.model.bind(problem)): Subject => {
    const entry = entryAt(entries, params, problem, path);
    const model = modelOf(checkParams(shape, entry.params));
    const referee = lazily(() => refereeOf(entry, model, path));
    return { name, fingerprint, problem, model, params: model.params, referee };
  };
  return { name, fingerprint, problem, shape, subject };
}

async function problemOf(entries: readonly Entry[], path: string, problemPath?: string): Promise<Problem> {
  const [{ problem: saved }] = entries;
  if (problemPath === undefined && !problemNames.includes(saved)) {
    throw new InputError(`${path} is for the problem ${saved}. Name its file first, as in ./problem.ts/${path}`);
  }
  const problem = await findProblem(problemPath ?? saved);
  const mismatched = entries.find((entry) => entry.problem !== problem.name);
  if (mismatched) throw new InputError(`${path} has a strategy for ${mismatched.problem}, not for ${problem.name}`);
  return problem;
}

/** The one entry whose parameters the given ones leave as they are. */
function entryAt(entries: readonly Entry[], given: Params, problem: Problem, path: string): Entry {
  // A model may write a list in its own way, so that is compared only after the model has read it.
  const readsAs = (params: Params): boolean =>
    formatParams(problem.model(checkParams(problem.params.shape, { ...params, ...given })).params) ===
    formatParams(params);
  const fitting = entries.filter(({ params }) => {
    const differing = Object.keys(given).filter((name) => given[name] !== params[name]);
    return differing.length === 0 || (differing.every((name) => typeof params[name] === 'string') && readsAs(params));
  });
  if (fitting.length === 1) return fitting[0];
  const points = entries.map(({ params }) => formatParams(params)).join('; ');
  if (fitting.length === 0)
    throw new UnmetRequirement(`${path} plays only at ${points} (given ${formatParams(given)})`);
  throw new InputError(`${path} has several strategies. Choose one by its parameters: ${points}`);
}

function refereeOf(entry: Entry, model: Model, path: string): Referee {
  const { defence } = parseEvidence(z.object({ defence: strategySchema }), entry, path);
  try {
    // A budget would read the clock, which a policy must not do. The file's size bounds the work.
    return defenceReferee(defence, model, { tick: () => undefined });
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
  };
}
