import { z } from 'zod';
import type { LargeWork, OtherThread } from '../../common/large-work.js';
import { mayBeEndless } from '../../common/may-be-endless.js';
import { formatParams } from '../../common/params.js';
import { InputError } from '../../kernel/errors.js';
import { requireOnline } from '../../kernel/model.js';
import { compareRatios, formatRatio, ZERO } from '../../kernel/ratio.js';
import { usesNormalise } from '../../kernel/statement.js';
import { statedParams } from '../../registry/rival.js';
import { policySpecSchema, vettedStatement } from '../../registry/statement.js';
import { defineJob, defineTask, inOrder } from '../../runtime/job.js';
import { commonOptions, flag, toggle } from '../../runtime/options.js';
import { type Command, jobFlags, POLICY_WORDS, policyOptions, watchFlag } from '../command.js';
import { claimOptions, nameOption, paramsOption, requireBoundForAdditive, versusOption } from '../options.js';
import { type LineWithEntry, policyPoints, saving } from '../sweep.js';
import type { ShownRatioLine } from './line.js';
import { potentialRows } from './potential-rows.js';
import { ratioView } from './text.js';

export const ratioJob = defineJob({
  // Most solves take seconds, and a long one waits for memory however it is compiled.
  hasShortTasks: () => true,
  options: commonOptions.extend({
    /** One policy, or several separated by commas. */
    policy: nameOption,
    params: paramsOption,
    versus: versusOption,
    strict: toggle(
      'find the strict ratio: the least c with ALG <= c * OPT on every finite sequence, plus any --additive',
    ),
    ...claimOptions,
    potential: toggle('print the potential that proves the upper bound, as a table of up to 200 states'),
    unchecked: toggle('do not run the checker on the upper bound, which saves up to half the time'),
    out: flag(nameOption.optional(), 'file', 'save the certificate of each point, for check, replay and export'),
  }),
  async *run(options, session): AsyncGenerator<ShownRatioLine> {
    const { potential, unchecked, out } = options;
    if (
      unchecked &&
      [potential || undefined, out, options.bound, options.atLeast].some((given) => given !== undefined)
    ) {
      throw new InputError('--bound, --at-least, --potential and --out need the checker. Leave out --unchecked');
    }
    if (!options.strict) requireBoundForAdditive(options);
    const points = await policyPoints(options);
    for (const { subject, versus = subject } of points.map(({ statement }) => statement)) {
      for (const side of [subject, versus]) requireOnline(side, 'have its ratio solved');
    }
    const save = out !== undefined;
    const threads = Math.max(1, Math.floor(session.workers / points.length));
    const results = inOrder(points, async ({ spec, statement, label }): Promise<LineWithEntry<ShownRatioLine>> => {
      const solved = await session.run(solve, { spec, potential, unchecked, save }, { label, threads });
      const onlyRight = statement.subject.model.rightPredictions?.params;
      if (onlyRight === undefined) return solved;
      // What is claimed is about the parameters as given, and so about the robustness.
      const additive = spec.strict ? spec.additive : undefined;
      const unclaimed = {
        ...spec,
        params: { ...spec.params, ...onlyRight },
        bound: undefined,
        atLeast: undefined,
        additive,
      };
      const right = await session.run(
        solve,
        { spec: unclaimed, unchecked, save },
        { label: `${label} ${formatParams(onlyRight)}` },
      );
      return {
        line: withConsistency(solved.line, right.line),
        entry: solved.entry,
        moreEntries: right.entry && [right.entry],
      };
    });
    yield* saving(results, out, session);
  },
});

export const solve = defineTask({
  name: 'commands/ratio/command#solve',
  input: z.object({
    spec: policySpecSchema,
    potential: z.boolean().optional(),
    unchecked: z.boolean().optional(),
    save: z.boolean(),
  }),
  async run({ spec, potential: showsPotential, unchecked, save }, context): Promise<LineWithEntry<ShownRatioLine>> {
    const { settleRatio } = await import('../../settle/ratio.js');
    const statement = await vettedStatement(spec);
    const { subject, versus } = statement;
    let threads: OtherThread[] | undefined;
    const large: LargeWork = {
      saved: context.saved,
      threads() {
        threads ??= context.startThreads?.('commands/ratio/thread-service#serve', spec) ?? [];
        return threads;
      },
    };
    const effort = { certify: showsPotential || save, unchecked, large };
    const result = settleRatio(statement, effort, context.budget, context.report);
    const { lower = ZERO, upper, additive, leastAdditive, potential } = result;
    const line = {
      policy: subject.name,
      versus: versus?.name,
      ...statedParams(statement),
      objective: subject.model.objective === 'gain' ? subject.model.objective : undefined,
      strict: statement.strict,
      strictAdditive: statement.strict ? formatRatio(statement.additive ?? ZERO) : undefined,
      lower: formatRatio(lower),
      upper: upper ? formatRatio(upper) : null,
      ratio: upper && compareRatios(lower, upper) === 0 ? formatRatio(lower) : null,
      additive: additive ? formatRatio(additive) : null,
      leastAdditive: leastAdditive && formatRatio(leastAdditive),
      checked: additive && potential !== undefined,
      states: result.states ?? 0,
      bytesPerState: result.bytesPerState,
      witness: result.witness ?? null,
      names: subject.model.requestNames,
      adaptive: result.adaptive || undefined,
      normalised: usesNormalise(statement) || undefined,
      verdict: result.verdict,
      assumes: result.assumes,
      potential: showsPotential && potential ? potentialRows(potential) : undefined,
      stopped: result.stopped,
      forText: {
        cap: subject.model.input?.cap?.requests,
        mayBeEndless: result.stopped !== undefined && upper === undefined && mayBeEndless(subject.model),
      },
    };
    return { line, entry: save ? result.entry : undefined };
  },
});

function withConsistency(line: ShownRatioLine, { forText: _, ...right }: ShownRatioLine): ShownRatioLine {
  return { ...line, consistency: right.ratio, robustness: line.ratio, underRightPredictions: right };
}

export const command: Command = {
  description: "compute a policy's exact competitive ratio, over all sequences of every length",
  examples: [
    'ratio paging/arc k=2..5',
    "ratio paging/clock k=4 --bound '2*k-1' --out clock.json",
    'ratio paging/fifo k=4 --versus paging/lru',
    'ratio paging/lru k=3 --bound k --additive 0 --potential',
    'ratio ski-rental/trusting B=10 predicted=true lambda=1/2 --strict',
  ],
  arguments: POLICY_WORDS,
  flags: jobFlags({ ...ratioJob.options.shape, watch: watchFlag }),
  start: (words, flags, terminal) => terminal.present(ratioJob, policyOptions(words, flags), ratioView),
};
