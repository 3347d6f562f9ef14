import Fraction from 'fraction.js';
import { z } from 'zod';
import { formatParams } from '../../../common/params.js';
import type { Sampled } from '../../../engines/run/sample.js';
import { costsBesideOptimum } from '../../../engines/run/sequence-costs.js';
import { readTrace } from '../../../io/traces/read-trace.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { Optimum, Subject } from '../../../kernel/model.js';
import { formatRatio } from '../../../kernel/ratio.js';
import { findPolicy, loadSubject } from '../../../registry/policies.js';
import { policySpecSchema, readStrictlyClaimed } from '../../../registry/statement.js';
import { defineTask } from '../../../runtime/job.js';
import { verdictOnCosts } from '../../../settle/witness.js';
import { withNames } from '../../named-trace.js';
import type { LineWithEntry } from '../../sweep.js';
import { traceEntry } from './entry.js';
import type { MeasuredLine, ShownTraceLine } from './line.js';
import { type CostText, type Pass, type PassResult, passesFor, runPass, sampledOf } from './passes.js';
import { TraceProgress } from './progress.js';
import { sharePasses } from './share-passes.js';
import { traceSourceSchema } from './source.js';
import { keysOf, type TraceWorkload, workloadOf } from './workload.js';

const input = traceSourceSchema.extend({
  specs: z.array(policySpecSchema),
  seed: z.int(),
  /** The time limit of each pass over the trace. */
  secondsEach: z.number().optional(),
});

export type TraceResult = LineWithEntry<ShownTraceLine>;

type Costs = Omit<MeasuredLine, 'policy' | 'params' | 'trace'>;

/** Reads a trace once, and runs every subject on it. */
export const measureTrace = defineTask({
  name: 'commands/run/trace/measure#measureTrace',
  input,
  async run(
    { file, columns, specs, seed, secondsEach = Infinity },
    { budget, report, startThreads },
  ): Promise<TraceResult[]> {
    // A user's policy is vetted first, since reading can take minutes.
    const subjects: Subject[] = [];
    for (const spec of specs) subjects.push(await loadSubject(spec));
    const policies = await Promise.all(specs.map(({ policy }) => findPolicy(policy)));
    const passes = passesFor(subjects);
    const progress = new TraceProgress(1 + passes.length, report);
    const models = subjects.map(({ model }) => model);
    const sized = subjects.some((subject) => keysOf(subject) === 'sized');
    const numbered = models.some(({ freeNames, requestNames }) => !freeNames && requestNames === undefined);
    const trace = await readTrace(file.path, withNames({ ...columns, sized, numbered }, models), {
      budget: budget.part(secondsEach),
      name: file.name,
      onProgress: progress.begin('reading'),
    });
    const summary = { file: file.name, requests: trace.sequence.length, keys: trace.keys, ...trace.reading };

    const workloadAt = (point: number): TraceWorkload =>
      workloadOf(policies[point], specs[point].params, trace, file.name);
    const runHere = (pass: Pass): PassResult => {
      budget.check();
      const side = pass.optimum === undefined ? 'optimum' : subjects[pass.point].name;
      const stage = `${side} ${formatParams(specs[pass.point].params)}`;
      return runPass(
        pass,
        workloadAt(pass.point),
        seed,
        progress.follow(stage, summary.requests, budget.part(secondsEach)),
      );
    };
    const work = { trace, name: file.name, specs, passes, seed, secondsEach };
    const outcomes = sharePasses(work, startThreads, runHere, () => progress.skip());

    const results: TraceResult[] = [];
    for (const [index, pass] of passes.entries()) {
      if (pass.optimum === undefined) continue;
      const [spec, workload] = [specs[pass.point], workloadAt(pass.point)];
      const { subject, sequence } = workload;
      const { name: policy, params, model } = subject;
      const ending = { trace: summary, forText: displayOf(subject) };
      try {
        const optimum = outcomes[pass.optimum]() as Optimum;
        const costs = costsOn(workload, optimum, sampledOf(outcomes[index]() as CostText));
        const statement = { subject, ...readStrictlyClaimed(spec, params) };
        // A refutation is replayed, which takes both sides over the trace once more.
        const decision = verdictOnCosts(statement, sequence, costs, budget.part(2 * secondsEach));
        const objective = model.objective === 'gain' ? 'gain' : undefined;
        const line = { policy, params, objective, ...costs, ...decision, ...ending } as const;
        results.push({ line, entry: traceEntry(line, workload) });
      } catch (thrown) {
        if (!(thrown instanceof LimitReached)) throw thrown;
        results.push({ line: { policy, params, stopped: thrown.message, ...ending } });
      }
    }
    return results;
  },
});

function displayOf({ problem: { name, classic, resources }, model, params }: Subject): ShownTraceLine['forText'] {
  const { usualParams, costsAreSizes, optimumParams } = model.trace;
  const isEqual = resources !== undefined && params[resources.online] === params[resources.offline];
  const optimumCurve = isEqual
    ? JSON.stringify([name, classic, { ...optimumParams, [resources.offline]: undefined }])
    : undefined;
  return { usualParams, costsAreSizes, resource: resources?.online, optimumCurve };
}

function costsOn(workload: TraceWorkload, optimum: Optimum, cost: Sampled): Costs {
  const { subject, sequence, allMisses } = workload;
  const costs = costsBesideOptimum(subject.model, sequence.length, cost, optimum);
  if (!allMisses) return costs;
  const share = (units: Fraction | number): string => formatRatio(new Fraction(units).div(allMisses));
  const online = new Fraction(costs.online).mul(subject.model.costScale);
  return { ...costs, missRatio: share(online), offlineMissRatio: share(optimum.upper) };
}
