import { z } from 'zod';
import { timelineOf } from '../../common/steps/timeline.js';
import { formatCost, sequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Budget } from '../../kernel/budget.js';
import { replayLasso } from '../../kernel/lasso/replay-lasso.js';
import { type Lasso, lassoSchema, unroll } from '../../kernel/lasso.js';
import { formatRatio } from '../../kernel/ratio.js';
import { type Subject, subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';
import { claimedTextSchema, readClaimed } from '../../settle/claimed.js';
import { type Claimed, judgeLasso, judgeSequence } from '../../settle/judge-witness.js';
import type { RunLine } from '../run/run-line.js';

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
