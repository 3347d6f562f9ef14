import Fraction from 'fraction.js';
import { z } from 'zod';
import { sequenceCosts } from '../../engines/run/sequence-costs.js';
import { readTrace } from '../../io/traces/read-trace.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { formatParams } from '../../kernel/params.js';
import type { Optimum } from '../../kernel/problem.js';
import { formatRatio } from '../../kernel/ratio.js';
import { type Subject, subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';
import { claimedTextSchema, readClaimed } from '../../settle/claimed.js';
import { judgeSequence } from '../../settle/judge-witness.js';
import type { MeasuredLine, TraceLine } from '../trace/trace-line.js';
import { TraceProgress } from '../trace/trace-progress.js';
import { keysOf, type TraceWorkload, workloadOf } from '../trace/trace-workload.js';

/** A randomized policy is sampled on any longer trace. */
const LONGEST_EXACT_EXPECTATION = 30;

const text = z.string().optional();
const input = z.object({
  file: z.object({ path: z.string(), name: z.string() }),
  columns: z.object({ format: text, key: text, size: text, header: z.boolean().optional() }),
  specs: z.array(subjectSpecSchema),
  claimed: claimedTextSchema,
  seed: z.int(),
  /** The time limit of each pass over the trace. */
  secondsEach: z.number().optional(),
});

type Costs = Omit<MeasuredLine, 'policy' | 'params' | 'trace'>;

/** Reads a trace once, and runs every subject on it. */
export default defineTask({
  name: 'run-trace',
  input,
  async run({ file, columns, specs, claimed, seed, secondsEach = Infinity }, { budget, report }): Promise<TraceLine[]> {
    // A user's policy is vetted first, since reading can take minutes.
    const subjects: Subject[] = [];
    for (const spec of specs) subjects.push(await loadSubject(spec));
    const progress = new TraceProgress(1 + new Set(subjects.map(offlineSideOf)).size + specs.length, report);
    const uses = subjects.map(keysOf);
    const trace = await readTrace(
      file.path,
      { ...columns, sized: uses.includes('sized'), numbered: uses.includes('numbered') },
      { budget: budget.part(secondsEach), name: file.name, onProgress: progress.begin('reading') },
    );
    const summary = { file: file.name, requests: trace.sequence.length, keys: trace.keys, ...trace.reading };

    const optima = new Map<string, Optimum>();
    const lines: TraceLine[] = [];
    for (const [index, spec] of specs.entries()) {
      const workload = await workloadOf(spec, trace, file.name);
      const { name: policy, params, model } = workload.subject;
      const pass = (stage: string): Budget => progress.follow(stage, summary.requests, budget.part(secondsEach));
      const side = offlineSideOf(subjects[index]);
      try {
        budget.check();
        const optimum =
          optima.get(side) ?? model.optimum(workload.sequence, pass(`optimum ${formatParams(spec.params)}`));
        optima.set(side, optimum);
        const costs = costsOn(workload, optimum, seed, pass(`${policy} ${formatParams(spec.params)}`));
        lines.push({
          policy,
          params,
          ...costs,
          verdict: judgeSequence(costs, readClaimed(claimed, params)),
          trace: summary,
        });
      } catch (thrown) {
        if (!(thrown instanceof LimitReached)) throw thrown;
        lines.push({ policy, params, stopped: thrown.message, trace: summary });
      }
    }
    return lines;
  },
});

/** Equal for subjects that have the same optimum. */
function offlineSideOf({ problem, model, fingerprint }: Subject): string {
  if (problem.name === 'paging') return `paging ${model.params.s}`;
  const { [problem.resources?.online ?? '']: _, ...offline } = model.params;
  // Two files may each define a problem of one name.
  return JSON.stringify([problem.name, offline, problem.name === 'generalized' ? undefined : fingerprint]);
}

function costsOn(
  { subject, sequence, allMisses }: TraceWorkload,
  optimum: Optimum,
  seed: number,
  budget: Budget,
): Costs {
  const costs = sequenceCosts(subject, sequence, optimum, seed, budget, LONGEST_EXACT_EXPECTATION);
  if (!allMisses) return costs;
  const share = (cost: string | number): string => formatRatio(new Fraction(cost).div(allMisses));
  return { ...costs, missRatio: share(costs.online), offlineMissRatio: share(optimum.upper) };
}
