import { z } from 'zod';
import { sweepExactly } from '../../common/notation/sweep.js';
import { formatBound } from '../../common/numbers.js';
import { definedOnly, formatParams } from '../../common/params.js';
import type { Adversary } from '../../engines/adversary/definition.js';
import { kindOf } from '../../engines/adversary/setting.js';
import { expandParams } from '../../io/expand-params.js';
import { LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { compareToBound } from '../../kernel/expression/evaluate.js';
import { formatRatio, ZERO } from '../../kernel/ratio.js';
import type { BestOfAll, Statement } from '../../kernel/statement.js';
import { findAdversary } from '../../registry/adversaries.js';
import { findProblem } from '../../registry/definition-files.js';
import { forgetStaleTables } from '../../registry/policies.js';
import { type GameSpec, gameSpecSchema, gameStatement } from '../../registry/statement.js';
import { defineJob, defineTask, inOrder, type TaskContext } from '../../runtime/job.js';
import { commonOptions, flag, toggle } from '../../runtime/options.js';
import type { Result } from '../../settle/result.js';
import { type Command, jobFlags, onlyName, PARAMETER_WORDS, splitArguments } from '../command.js';
import { boundOption, nameOption, paramsOption } from '../options.js';
import { type LineWithEntry, saving } from '../sweep.js';
import type { GameLine, ReplyLine, ShownGameLine } from './line.js';
import { gameView } from './text.js';

/** Past this many states, claims that are settled end the work. */
const PATIENCE = 1_000_000;

const gameOptions = commonOptions.extend({
  /** A built-in problem's name, or the path of a user's. */
  problem: nameOption,
  params: paramsOption,
  adversary: flag(
    nameOption.optional(),
    'name',
    'find the ratio that this one adversary forces on the best reply. Give its name, its file, or a saved random source',
  ),
  atLeast: flag(boundOption, 'expression', 'claim that every policy has at least this ratio, and give a verdict'),
  bound: flag(boundOption, 'expression', 'claim that some policy has at most this ratio, and give a verdict'),
  randomized: toggle('find the best ratio of any randomized policy, against an oblivious adversary'),
  strict: toggle(
    'find the best strict ratio: the least c for which some policy has ALG <= c * OPT on every finite sequence',
  ),
  additive: flag(boundOption, 'constant', 'like --strict, but allow this constant: ALG <= c * OPT + constant'),
  robust: flag(
    z.union([
      boundOption,
      z
        .array(z.union([z.string(), z.number()]))
        .min(1)
        .transform(String),
    ]),
    'ratios',
    'on a problem with predictions, find the best consistency among the policies that have this robustness. A list or a range, as in 2,5/2,3..6, gives the trade-off. It needs --strict or --additive, and does not go with --randomized',
  ),
  out: flag(
    nameOption.optional(),
    'file',
    "save both sides' strategies as a certificate for check. If the name ends in .json, run, hunt and ratio also take the file as a policy",
  ),
});

export type CheckedGameOptions = z.output<typeof gameOptions>;

interface GamePoint {
  readonly spec: GameSpec;
  /** It leaves out the robustness. */
  readonly statement: Statement<BestOfAll>;
  readonly label: string;
}

export const gameJob = defineJob({
  options: gameOptions,
  async *run(options, session): AsyncGenerator<ShownGameLine> {
    const { out } = options;
    const results = inOrder(await gamePoints(options), ({ spec, label }) =>
      session.run(solve, { spec, save: out !== undefined }, { label }),
    );
    yield* saving(results, out, session);
  },
});

/** Every game that the options ask for, all checked before any work starts. */
export async function gamePoints(options: CheckedGameOptions): Promise<GamePoint[]> {
  const { problem, adversary, bound, atLeast, additive, strict, robust, randomized } = options;
  if (adversary !== undefined && robust !== undefined) {
    throw new InputError('give either --adversary or --robust, not both');
  }
  if (randomized && robust !== undefined) {
    throw new InputError('--robust is solved only for deterministic policies, so it cannot go with --randomized');
  }
  const { name, params: schema } = await findProblem(problem);
  const construction = adversary === undefined ? undefined : await findAdversary(adversary);
  const points = await expandParams({ ...construction?.params, ...schema.shape }, options.params);
  const games: Omit<GamePoint, 'label'>[] = [];
  for (const params of points) {
    const spec = { problem, adversary, params, bound, atLeast, additive, strict, randomized };
    const statement = await gameStatement(spec);
    const values = robust === undefined ? [undefined] : sweepExactly('--robust', robust, statement.subject.params);
    if (values.length === 0) throw new InputError(`bad --robust ${robust}: the range is empty`);
    games.push(...values.map((value) => ({ spec: { ...spec, robust: value }, statement })));
  }
  if (games.length > LIMITS.sweepPoints) throw new InputError(`a sweep is limited to ${LIMITS.sweepPoints} points`);
  if (robust !== undefined) for (const { spec } of games) await gameStatement(spec);
  return games.map(({ spec, statement }) => {
    const label = `${construction?.name ?? name} ${formatParams(definedOnly({ ...spec.params, robust: spec.robust }))}`;
    return { spec, statement, label };
  });
}

export const solve = defineTask({
  name: 'commands/game/command#solve',
  input: z.object({ spec: gameSpecSchema, save: z.boolean() }),
  async run({ spec, save }, context): Promise<LineWithEntry<ShownGameLine>> {
    forgetStaleTables(spec.params);
    const statement = await gameStatement(spec);
    const { line, entry } = await (spec.adversary === undefined
      ? wholeGame(statement, context)
      : oneAdversary(statement, await findAdversary(spec.adversary), context));
    return { line, entry: save ? entry : undefined };
  },
});

async function wholeGame(
  statement: Statement<BestOfAll>,
  { budget, report, saved }: TaskContext,
): Promise<LineWithEntry<ShownGameLine>> {
  const { randomized } = statement.subject;
  const result = randomized
    ? await (await import('../../settle/randomized.js')).settleRandomized(statement, budget, report)
    : (await import('../../settle/game.js')).settleGame(statement, budget, report, PATIENCE, saved);
  const { problem, model, params } = statement.subject;
  const [lower, upper] = [formatRatio(result.lower ?? ZERO), result.upper ? formatRatio(result.upper) : null];
  const line: ShownGameLine = {
    problem: problem.name,
    params,
    lower,
    upper,
    ratio: upper === lower ? lower : null,
    states: result.states ?? 0,
    universe: model.symmetry.size === Infinity ? 'unbounded' : model.symmetry.size,
    restriction: model.player().restriction?.description,
    additive: statement.additive && formatRatio(statement.additive),
    robust: statement.robust && formatRatio(statement.robust),
    randomized: randomized || undefined,
    adversaryStates: result.adversaryStates,
    playerStates: result.playerStates,
    ...verdictFields(statement, result),
    forText: { cap: model.input?.cap?.requests, objective: model.objective },
  };
  return { line, entry: result.entry };
}

async function oneAdversary(
  statement: Statement<BestOfAll>,
  adversary: Adversary,
  { budget, report }: TaskContext,
): Promise<LineWithEntry<ReplyLine>> {
  const result = (await import('../../settle/adversary.js')).settleAdversary(statement, adversary, budget, report);
  const { lower = ZERO, exact, caveat, states = 0, best } = result;
  const { subject, atLeast } = statement;
  const escapes = exact && atLeast && compareToBound(lower, atLeast) === 'below';
  const line = {
    problem: subject.problem.name,
    params: subject.params,
    adversary: adversary.name,
    kind: kindOf(adversary),
    lower: formatRatio(lower),
    upper: null,
    ratio: null,
    additive: statement.additive && formatRatio(statement.additive),
    objective: subject.model.objective === 'gain' ? subject.model.objective : undefined,
    exact,
    caveat,
    states,
    online: best?.online,
    offline: best?.offline,
    perSequence: best?.perSequence,
    witness: best?.witness,
    names: subject.model.requestNames,
    escape: escapes ? best?.decisions : undefined,
    ...verdictFields(statement, result),
  };
  return { line, entry: result.entry };
}

function verdictFields(
  { bound, atLeast }: Statement,
  { verdict, assumes, stopped }: Result,
): Pick<GameLine, 'bound' | 'atLeast' | 'verdict' | 'assumes' | 'stopped'> {
  return { bound: bound && formatBound(bound), atLeast: atLeast && formatBound(atLeast), verdict, assumes, stopped };
}

export const command: Command = {
  description:
    'compute the best ratio that any deterministic policy can have, or any randomized one, or the ratio that one adversary forces',
  examples: [
    'game reordering k=1 r=3 --out strategies.json',
    "game paging k=2..4 s=2 pages=k+1 --at-least 'k/(k-s+1)'",
    'game reordering k=1 r=2 --adversary feder/random-patterns',
    'game ski-rental B=10 --strict',
    'game paging k=3 pages=5 --randomized',
    'game ski-rental B=10 predicted=true --strict --robust 2..6 --out curve.json',
  ],
  arguments: { '[problem]': "a built-in problem's name, or the path of a problem file", ...PARAMETER_WORDS },
  flags: jobFlags(gameJob.options.shape),
  start(words, flags, terminal) {
    const { names, params } = splitArguments(words);
    const problem = onlyName(names, 'a problem, such as paging or reordering');
    return terminal.present(gameJob, { ...flags, problem, params }, gameView);
  },
};
