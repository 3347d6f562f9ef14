import Fraction from 'fraction.js';
import type { CheckedPotential } from '../../check/potential/check-potential.js';
import { formatCost } from '../../common/numbers.js';
import { shownSchedule } from '../../common/steps/timeline.js';
import { parseEvidence } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { potentialTableSchema } from '../../kernel/evidence.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { weightsAt } from '../../kernel/objective.js';
import { formatRatio, ZERO } from '../../kernel/ratio.js';
import { arrivalsOf, isRequest } from '../../kernel/referee.js';
import { mayEnd } from '../../kernel/rules.js';
import type { Renaming } from '../../kernel/symmetry.js';
import { defineTask } from '../../runtime/job.js';
import { assumedBy } from '../../settle/result.js';
import { checkStatedUpper } from '../../settle/saved-entry.js';
import { openSource, savedSourceSchema, turnsSchema } from './replay-source.js';

/**
 * Exact numbers in users' units. `online` is expected. The proof says that `online + change <= ratio * offline`,
 * or for gains that `offline + change <= ratio * online`.
 */
export type PotentialStep = Readonly<Record<'online' | 'offline' | 'before' | 'after' | 'change', string>>;

export interface PotentialTrack {
  readonly ratio: string;
  readonly assumes: readonly string[];
  /** One for each request, and one for ending the sequence if the proof has that step. Absent if the potential speaks of something other than these two sides. */
  readonly steps?: readonly PotentialStep[];
}

/** Checks an entry's proof, and follows its potential along the witness. */
export const followPotential = defineTask({
  name: 'commands/replay/potential#followPotential',
  input: savedSourceSchema.extend({ turns: turnsSchema }),
  async run(source, { budget }): Promise<PotentialTrack> {
    const { entry, statement } = await openSource(source);
    const potential = parseEvidence(potentialTableSchema, entry.potential, source.file);

    const checked = statement && checkStatedUpper(statement, entry, budget);
    if (statement === undefined || checked?.shows.potential === undefined)
      throw new InputError(`${source.file} holds no proof`);

    const { versus } = statement;
    const assumes = assumedBy([checked]) ?? [];
    const { ratio, adversary } = potential;
    if (adversary === 'adaptive' || versus !== undefined || entry.witness === undefined) return { ratio, assumes };
    const steps = potentialAlong(checked.shows.potential, new Fraction(ratio), entry.witness, source.turns, budget);
    return { ratio, assumes, steps };
  },
});

/** A checked potential of the oblivious kind along a witness, beside the optimal schedule that its story shows. */
export function potentialAlong(
  potential: CheckedPotential,
  ratio: Fraction,
  witness: Lasso,
  turns: number,
  budget: Budget,
): PotentialStep[] {
  const { policy } = potential;
  const pairs = [...potential.pairs()];
  const { subject, referee } = policy.machine;
  const { symmetry, offline: rules, objective, costScale } = subject.model;
  const sequence = unroll(witness, turns);
  if (sequence.length === 0) return [];
  const moves = shownSchedule(subject.model, sequence, budget);
  const shown = (cost: Fraction | number): string => formatCost(cost, subject.model);
  const potentialText = (value: Fraction): string => formatRatio(value.div(costScale));

  /** A pair that is not listed takes the cheapest way of catching up with one that is. */
  const potentialOf = (state: number, names: Renaming, literal: unknown): Fraction => {
    const config = rules.rename(literal, symmetry.extend(names, rules.mentions(literal)));
    const values = pairs.flatMap((pair) => {
      if (pair.state !== state) return [];
      const catchUp = pair.key === rules.key(config) ? 0 : rules.catchUp(pair.config, config);
      return catchUp === Infinity ? [] : [pair.value.add(weightsAt(objective, ratio).offline.mul(catchUp))];
    });
    return values.reduce((least, value) => (value.lt(least) ? value : least));
  };

  // A lookahead sees nothing beyond a finite sequence, just as if its last request went on for ever.
  const isEndless = witness.cycle.length > 0 && !witness.suffix?.length;
  const { prefix: arrivals } = arrivalsOf(referee, {
    prefix: sequence,
    cycle: isEndless ? witness.cycle : sequence.slice(-1),
  });
  const stepOf = (paid: Fraction, offline: number, from: Fraction, to: Fraction): PotentialStep => ({
    online: shown(paid),
    offline: shown(offline),
    before: potentialText(from),
    after: potentialText(to),
    change: potentialText(to.sub(from)),
  });
  const steps: PotentialStep[] = [];
  let state = 0;
  /** By literal request: what the canonical state calls it. */
  let names = policy.startRenaming;
  let before = potentialOf(state, names, rules.start);
  let online = ZERO;
  for (const { request, tag } of arrivals) {
    budget.check();
    const known = [...names];
    known[request] ??= symmetry.standIn(request, policy.states[state].inUse);
    const { cost, branches } = policy.step(state, { request: known[request], tag });
    state = branches[0].state;
    names = known.map((name) => (name === undefined ? name : branches[0].renaming[name]));
    online = online.add(cost);
    if (!isRequest(tag)) continue;

    const move = moves[steps.length];
    const after = potentialOf(state, names, move.config);
    steps.push(stepOf(online, move.cost, before, after));
    [before, online] = [after, ZERO];
  }
  const last = moves.at(-1)?.config ?? rules.start;
  const ending = referee.promises === undefined && mayEnd(rules, last) ? policy.finish(state) : undefined;
  return ending === undefined ? steps : [...steps, stepOf(ending, rules.finish(last), before, ZERO)];
}
