import { z } from 'zod';
import type { Verdict } from '../../check/decide.js';
import { allAssumed } from '../../common/assumptions.js';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import type { Bound } from '../../kernel/expression/evaluate.js';
import { requireOnline } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import { policySpecSchema, vettedStatement } from '../../registry/statement.js';
import { defineJob, defineTask, inOrder } from '../../runtime/job.js';
import { commonOptions, flag, wholeNumber } from '../../runtime/options.js';
import type { FormulaPointResult, FormulaResult } from '../../settle/formula.js';
import type { PotentialStatement } from '../../settle/potential.js';
import { type Command, jobFlags, POLICY_WORDS, policyOptions, watchFlag } from '../command.js';
import { boundOption, claimOptions, nameOption, paramsOption } from '../options.js';
import { type LineWithEntry, policyPoints, saving } from '../sweep.js';
import type { PotentialLine } from './line.js';
import { potentialView } from './text.js';
import { writeFormula } from './write-formula.js';

const PURPOSE = 'have a potential';

export const potentialJob = defineJob({
  options: commonOptions.extend({
    /** One policy, or several separated by commas. */
    policy: nameOption,
    params: paramsOption,
    bound: flag(boundOption, 'expression', 'the ratio to prove, as an expression in the parameters. It is required'),
    additive: claimOptions.additive,
    fit: flag(
      wholeNumber(1).optional(),
      'points',
      'fit the formula on only this many points, from the first, and just check it on the rest (default: the first 3, and any later one where it fails)',
    ),
    features: flag(
      nameOption.optional(),
      'file',
      'a file of your own functions of the state, which the formula may use as terms',
    ),
    out: flag(nameOption.optional(), 'file', "save each point's certificate, for check and export"),
  }),
  async *run(options, session): AsyncGenerator<PotentialLine> {
    const { bound, fit, features, out } = options;
    if (bound === undefined) {
      throw new InputError(
        "give the ratio to prove, as in --bound '2*k-1'. To find one, run ratio on a range such as k=2..5",
      );
    }
    const points = await policyPoints(options);
    for (const { statement } of points) requireOnline(statement.subject, PURPOSE);
    const policies = [...new Set(points.map(({ spec }) => spec.policy))];
    const results = inOrder(policies, (policy) => {
      const specs = points.map(({ spec }) => spec).filter((spec) => spec.policy === policy);
      return session.run(search, { specs, fit, features, save: out !== undefined }, { label: policy });
    });
    yield* saving(results, out, session);
  },
});

export const search = defineTask({
  name: 'commands/potential/command#search',
  input: z.object({
    specs: z.array(policySpecSchema).min(1),
    fit: z.int().min(1).optional(),
    features: z.string().optional(),
    save: z.boolean(),
  }),
  async run({ specs, fit, features, save }, { budget, report }): Promise<LineWithEntry<PotentialLine>> {
    const { settleFormula } = await import('../../settle/formula.js');
    const written = await (await import('../../registry/feature-files.js')).loadFeatures(features);
    const solver = await (await import('../../engines/linear-program.js')).loadProgramSolver();
    const statements: PotentialStatement[] = [];
    for (const spec of specs) {
      const { subject, bound, additive } = await vettedStatement(spec);
      statements.push({ subject: requireOnline(subject, PURPOSE), bound: bound as Bound, additive });
    }
    const result = settleFormula(statements, { fit, written, solver }, budget, report);
    const entries = result.points.flatMap(({ entry }): Entry | [] => (save && entry) || []);
    return { line: lineOf(statements, result, specs[0].additive), moreEntries: entries };
  },
});

function lineOf(
  statements: readonly PotentialStatement[],
  result: FormulaResult,
  strictAdditive?: string,
): PotentialLine {
  const { formula, featuresTried, stopped } = result;
  const points = result.points.map((point, index) => pointOf(statements[index], point));
  const verdicts = points.map(({ verdict }) => verdict);
  const leastFavourable: Verdict[] = ['refuted', 'inconclusive'];
  return {
    policy: statements[0].subject.name,
    bound: statements[0].bound.source,
    strictAdditive,
    verdict: leastFavourable.find((verdict) => verdicts.includes(verdict)) ?? verdicts[0],
    ...(formula ? writeFormula(formula) : { formula: null, latex: null, words: [] }),
    terms: formula?.length ?? 0,
    featuresTried,
    adaptive: result.isRandomized || undefined,
    points,
    assumes: allAssumed(result.points),
    stopped,
  };
}

function pointOf({ subject }: PotentialStatement, result: FormulaPointResult): PotentialLine['points'][number] {
  const { isFitted, verdict = 'inconclusive', states, entry, witness, lower, failure } = result;
  return {
    params: subject.params,
    fitted: isFitted,
    verdict,
    states,
    additive: verdict === 'proved' ? entry?.additive : undefined,
    witness,
    lower: lower && formatRatio(lower),
    failure,
    names: witness || failure ? subject.model.requestNames : undefined,
  };
}

export const command: Command = {
  description:
    'find a short formula for a potential that proves a bound. It is fitted at small parameters, and checked at all that you give',
  examples: [
    'potential paging/lru k=2..6 --bound k',
    "potential paging/clock k=2..7 --bound '2*k-1' --fit 3",
    'potential k-server/double-coverage k=2..3 n=5 --bound k --features ./features.ts',
  ],
  arguments: POLICY_WORDS,
  flags: jobFlags({ ...potentialJob.options.shape, watch: watchFlag }),
  start: (words, flags, terminal) => terminal.present(potentialJob, policyOptions(words, flags), potentialView),
};
