import type Fraction from 'fraction.js';
import { Machine } from '../../kernel/machine.js';
import { approximate, type Ratio, ratioOf, ZERO } from '../../kernel/ratio.js';
import type { Subject } from '../../kernel/subject.js';
import { allowanceOf } from './aim.js';
import { Arena, type Edge } from './arena/arena.js';
import { chosenSide, optimalSide } from './arena/offline-side.js';
import { PolicyTable } from './arena/policy-table.js';
import { costsOf, cycleRatio, spellCycle, spellSequence } from './arena/spell-path.js';
import { type HuntTarget, type SearchRecord, scoreOf } from './search-record.js';

/** A distribution whose fractions have grown this long is converging, and will close no cycle. */
const FINEST_ODDS = 2n ** 32n;

/** (ALG − b)/OPT, or 0 if the additive constant b covers the policy's cost. */
export function ratioBeyond(additive: Fraction, online: Fraction, offline: number): Ratio {
  return online.gt(additive) ? ratioOf(online.sub(additive), offline) : ZERO;
}

/** How many different requests the policy can hold. */
export function capacityOf({ model }: Subject): number {
  return Math.min(model.symmetry.size, model.capacity.online);
}

/** What every way of searching one instance works with. */
export class SearchSpace {
  /** The policy against the optimum. Absent if the subject's state is unseen. */
  readonly arena?: Arena;
  readonly capacity: number;
  /** How many different requests an attack is likely to need. */
  readonly reach: number;
  readonly additive: Fraction;
  readonly #roughAdditive: number;

  constructor(
    readonly quarry: HuntTarget,
    readonly scout: SearchRecord,
  ) {
    const { subject } = quarry;
    const { model } = subject;
    if (subject.referee !== undefined) {
      // A finite sequence can end anywhere, so it makes no promises.
      const isStrict = scout.aim.strict !== undefined;
      const machine = new Machine(subject, { queued: isStrict });
      const table = new PolicyTable(machine, scout.meter, isStrict ? undefined : FINEST_ODDS);
      this.arena = new Arena(table, optimalSide(model, scout.meter), scout.meter);
    }
    this.capacity = capacityOf(subject);
    const classes = model.symmetry.candidates([]).length;
    this.reach = Math.min(model.symmetry.size, 2 * this.capacity + 2 + classes);
    this.additive = allowanceOf(scout.aim, model);
    this.#roughAdditive = approximate(this.additive);
  }

  /** The same policy against an offline algorithm whose moves the search chooses. */
  chosenArena({ table }: Arena): Arena {
    return new Arena(table, chosenSide(this.quarry.subject.model, this.scout.meter), this.scout.meter);
  }

  /** Scores a cycle of an arena, and offers it if it is the best so far. */
  scoreCycle(arena: Arena, cycle: readonly Edge[]): number {
    const score = roughRatio(cycle);
    if (this.scout.wants(score, cycle.length)) {
      const witness = spellCycle(arena, cycle);
      if (witness !== undefined) this.scout.offer(this.quarry, witness, cycleRatio(cycle));
    }
    return score;
  }

  /** Scores a path from the start by the best place at which to end it, and offers that if it is the best so far. */
  scorePath(arena: Arena, path: readonly Edge[]): number {
    let online = -this.#roughAdditive;
    let offline = 0;
    let best = { score: 0, length: 1 };
    for (const [index, edge] of path.entries()) {
      online += edge.online.paid;
      offline += edge.offline;
      const score = scoreOf(online + arena.finish(edge.to).valueOf(), offline + edge.to.offline.finish);
      if (score > best.score) best = { score, length: index + 1 };
    }
    if (this.scout.wants(best.score, best.length)) this.offerPath(arena, path.slice(0, best.length));
    return best.score;
  }

  offerPath(arena: Arena, path: readonly Edge[]): void {
    const { online, offline } = costsOf(path);
    const end = path[path.length - 1].to;
    const ratio = ratioBeyond(this.additive, online.add(arena.finish(end)), offline + end.offline.finish);
    this.scout.offer(this.quarry, spellSequence(arena, path), ratio);
  }
}

export function roughRatio(cycle: readonly Edge[]): number {
  let online = 0;
  let offline = 0;
  for (const edge of cycle) {
    online += edge.online.paid;
    offline += edge.offline;
  }
  return scoreOf(online, offline);
}
