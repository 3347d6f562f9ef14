import type Fraction from 'fraction.js';
import { approximate, compareRatios, parseRatio, ZERO } from '../../../kernel/ratio.js';
import type { Arena, Edge, Position } from '../arena/arena.js';
import { scoreOf, TOLERANCE } from '../search-record.js';
import { ratioBeyond, type SearchSpace } from '../search-space.js';

/** A finite sequence, by where it leads and what it has cost. */
interface Trail {
  readonly position: Position;
  readonly online: Fraction;
  /** `online` as a float. */
  readonly paid: number;
  readonly offline: number;
  readonly last?: { readonly edge: Edge; readonly before: Trail };
}

/**
 * All canonical sequences, one length after another. A sequence is dropped when one that is no longer
 * reaches the same position at no less cost to the policy and no more to the optimum.
 */
export class Layers {
  /** Every sequence up to this length has been scored or dropped. */
  length = 0;
  #layer: Trail[];
  readonly #undominated = new Map<Position, Trail[]>();
  readonly #additive: number;

  constructor(
    private readonly ground: SearchSpace,
    private readonly arena: Arena,
  ) {
    this.#layer = [{ position: arena.start, online: ZERO, paid: 0, offline: 0 }];
    this.#additive = approximate(ground.additive);
  }

  /** Returns false if the scout ran out first. */
  grow(): boolean {
    const { arena, ground } = this;
    const next: Trail[] = [];
    for (const before of this.#layer) {
      for (const choice of arena.choices(before.position)) {
        if (ground.scout.spent) return false;
        const trail = extended(before, arena.follow(before.position, choice));
        if (this.#admit(trail)) {
          next.push(trail);
          this.#score(trail);
        }
        ground.scout.evaluated++;
      }
    }
    this.#layer = next.filter((trail) => this.#undominated.get(trail.position)?.includes(trail));
    this.length++;
    return true;
  }

  /** Makes it a beam search, which keeps the sequences that are furthest ahead of `ratio`. */
  narrow(width: number, ratio: number): void {
    const { coin } = this.ground.scout;
    const ranked = this.#layer.map((trail) => ({ trail, lead: trail.paid - ratio * trail.offline + coin(1000) / 1e6 }));
    ranked.sort((left, right) => right.lead - left.lead);
    this.#layer = ranked.slice(0, width).map(({ trail }) => trail);
    // A sequence that was cut off must not rule out a later one.
    this.#undominated.clear();
  }

  #admit(trail: Trail): boolean {
    this.ground.scout.meter.effort += 2;
    const rivals = this.#undominated.get(trail.position) ?? [];
    if (rivals.some((rival) => dominates(rival, trail))) return false;
    this.#undominated.set(trail.position, [...rivals.filter((rival) => !dominates(trail, rival)), trail]);
    return true;
  }

  #score(trail: Trail): void {
    const { arena, ground } = this;
    const { position } = trail;
    const online = trail.paid + arena.finish(position).valueOf() - this.#additive;
    // Near-ties go on to the exact comparison, since the result is said to be the maximum.
    const score = scoreOf(online, trail.offline + position.offline.finish);
    if (score < ground.scout.scores.exact - TOLERANCE) return;
    const offline = trail.offline + position.offline.finish;
    const ratio = ratioBeyond(ground.additive, trail.online.add(arena.finish(position)), offline);
    const best = ground.scout.finds.exact;
    if (best !== undefined && compareRatios(ratio, parseRatio(best.ratio)) <= 0) return;
    const path: Edge[] = [];
    for (let step = trail.last; step !== undefined; step = step.before.last) path.push(step.edge);
    ground.offerPath(arena, path.reverse());
  }
}

function extended(before: Trail, edge: Edge): Trail {
  const { cost, paid } = edge.online;
  return {
    position: edge.to,
    online: cost.n === 0n ? before.online : before.online.add(cost),
    paid: before.paid + paid,
    offline: before.offline + edge.offline,
    last: { edge, before },
  };
}

function dominates(better: Trail, worse: Trail): boolean {
  return better.offline <= worse.offline && better.online.gte(worse.online);
}
