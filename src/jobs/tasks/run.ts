import { z } from 'zod';
import type { Budget } from '../../core/budget.js';
import { type Lasso, lassoSchema, unroll } from '../../core/lasso.js';
import { formatRatio } from '../../core/ratio.js';
import { type Subject, subjectSpecSchema } from '../../core/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { replayLasso } from '../../simulate/lasso/replay-lasso.js';
import { formatCost, sequenceCosts } from '../../simulate/sequence-costs.js';
import { timelineOf } from '../../simulate/timeline.js';
import { claimedTextSchema, readClaimed } from '../../verify/claimed.js';
import { type Claimed, judgeLasso, judgeSequence } from '../../verify/judge-witness.js';
import type { RunLine } from '../run/run-line.js';
import { defineTask } from '../task.js';

const TURNS_SHOWN = 2;

type Costs = Omit<RunLine, 'policy' | 'params'>;

export default defineTask({
  name: 'run',
  input: z.object({
    spec: subjectSpecSchema,
    lasso: lassoSchema,
    claimed: claimedTextSchema,
    steps: z.boolean(),
    seed: z.int(),
  }),
  async run({ spec, lasso, claimed: claimedText, steps, seed }, { budget }): Promise<RunLine> {
    const subject = await loadSubject(spec);
    const claimed = readClaimed(claimedText, subject.params);
    const costs =
      lasso.cycle.length === 0
        ? runSequence(subject, unroll(lasso, 0), claimed, seed, budget)
        : runLasso(subject, lasso, claimed, budget);
    const line = { policy: subject.name, params: subject.params, ...costs };
    if (!steps) return line;
    const timeline = timelineOf(subject, unroll(lasso, TURNS_SHOWN), budget, seed);
    return { ...line, steps: { ...timeline, costScale: subject.model.costScale } };
  },
});

function runSequence(subject: Subject, sequence: number[], claimed: Claimed, seed: number, budget: Budget): Costs {
  // The optimum gives a bracket when its time is up, and the policy still has to run after that.
  const optimum = subject.model.optimum(sequence, budget.part(budget.secondsLeft / 2));
  const costs = sequenceCosts(subject, sequence, optimum, seed, budget);
  return { ...costs, verdict: judgeSequence(costs, claimed) };
}

function runLasso(subject: Subject, lasso: Lasso, claimed: Claimed, budget: Budget): Costs {
  const value = replayLasso(subject, lasso, budget);
  const isFree = value.online.perTurn.equals(0) && value.offline.perTurn.equals(0);
  return {
    requests: unroll(lasso, 1).length,
    online: formatCost(value.online.perTurn, subject.model),
    offline: formatCost(value.offline.perTurn, subject.model),
    ratio: isFree ? null : formatRatio(value.ratio),
    witness: lasso,
    observed: value.exact ? undefined : true,
    verdict: judgeLasso(value, claimed),
  };
}
