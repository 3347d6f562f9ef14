import { z } from 'zod';
import { type PlayedAttack, playAttack } from '../../engines/adversary/attack.js';
import { AdversaryMachine } from '../../engines/adversary/opponent.js';
import { settingOf } from '../../engines/adversary/setting.js';
import { type SequenceCosts, sequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/params.js';
import { type Subject, subjectSpecSchema } from '../../kernel/subject.js';
import { findAdversary } from '../../registry/adversaries.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

/** How far a lasso is followed by default. Its limit is known anyway. */
const LASSO_LENGTH = 1000;

export default defineTask({
  name: 'attack',
  input: z.object({
    spec: subjectSpecSchema,
    adversary: z.string(),
    own: paramsSchema,
    seed: z.int(),
    length: z.int().optional(),
  }),
  async run(
    { spec, adversary: name, own, seed, length },
    { budget },
  ): Promise<PlayedAttack & { convergence: SequenceCosts[] }> {
    const [subject, adversary] = [await loadSubject(spec), await findAdversary(name)];
    const { problem, model } = subject;
    const opponent = new AdversaryMachine(adversary, model, settingOf(adversary, problem, model, own));
    const attack = playAttack(subject, opponent, budget, { seed, length });
    return { ...attack, convergence: convergenceOf(subject, attack.lasso, length ?? LASSO_LENGTH, seed, budget) };
  },
});

/** The costs of the first 10, 100, 1000... requests. A finite attack as a whole is left to the `run` task. */
function convergenceOf(subject: Subject, lasso: Lasso, length: number, seed: number, budget: Budget): SequenceCosts[] {
  const ends = lasso.cycle.length === 0;
  const requests = ends ? lasso.prefix : unroll(lasso, Math.ceil(length / lasso.cycle.length)).slice(0, length);
  const lengths: number[] = [];
  for (let count = 10; count < requests.length; count *= 10) lengths.push(count);
  if (!ends) lengths.push(length);

  const rows: SequenceCosts[] = [];
  try {
    for (const count of lengths) {
      const sequence = requests.slice(0, count);
      const optimum = subject.model.optimum(sequence, budget.part(budget.secondsLeft / 2));
      rows.push(sequenceCosts(subject, sequence, optimum, seed, budget));
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
  }
  return rows;
}
