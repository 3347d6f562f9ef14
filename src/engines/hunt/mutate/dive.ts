import TinyQueue from 'tinyqueue';
import { isRequest, PLAIN } from '../../../kernel/referee.js';
import type { Arena, Edge, Position } from '../arena/arena.js';
import type { Choice } from '../arena/policy-table.js';
import { unlessTooLarge } from '../faults.js';
import type { SearchSpace } from '../search-space.js';
import { leadIn } from './lead-in.js';

/** How far above the best ratio a dive aims. A wide margin skips the many small improvements. */
const MARGINS = [1e-6, 1e-6, 1e-6, 0.02, 0.1];
/** What each step takes off a path's priority, so that a dive leaves an endless plateau. */
const IMPATIENCE = [1e-4, 0.02, 0.1, 0.3];
/** How many paths with one offline cost are extended. A narrow dive pays for a fault before it has tried all else. */
const WIDTHS = [20, 80, 320, Infinity, Infinity];
const SHORTEST_DIVE = 250;
const DIVE_DOUBLINGS = 9;

interface Path {
  readonly position: Position;
  /** What the policy has paid beyond the target ratio times the offline cost. */
  readonly surplus: number;
  /** The surplus that promised requests are likely to add. */
  readonly promised: number;
  readonly offline: number;
  readonly length: number;
  readonly last?: { readonly edge: Edge; readonly before: Path };
}

/** A step that has not been taken yet. */
interface Lead {
  readonly path: Path;
  /** Absent for a move of the offline side between requests. */
  readonly choice?: Choice;
  /** The index of the offline side's move. */
  readonly response: number;
  readonly priority: number;
}

/**
 * Searches the graph in which the adversary also moves the offline side, always extending the path with the
 * largest surplus. A path that meets itself with a gain has closed a cycle that beats the target ratio.
 */
export function dive(ground: SearchSpace, optimal: Arena): void {
  const { scout } = ground;
  const arena = ground.chosenArena(optimal);
  do {
    const margin = MARGINS[scout.coin(MARGINS.length)];
    const impatience = IMPATIENCE[scout.coin(IMPATIENCE.length)];
    const width = WIDTHS[scout.coin(WIDTHS.length)];
    const lastEvaluation = scout.evaluated + SHORTEST_DIVE * 2 ** scout.coin(DIVE_DOUBLINGS);
    let root: Position | undefined = unlessTooLarge(() => leadIn(ground, arena)) ?? arena.start;
    let ratio = Math.max(0, scout.scores.exact);
    while (root !== undefined) {
      const search = new SurplusSearch(ground, arena, ratio * (1 + margin) + margin, impatience, width);
      const cycle: Edge[] | undefined = search.cycleFrom(root, lastEvaluation);
      if (cycle !== undefined) ratio = ground.scoreCycle(arena, cycle);
      root = scout.spent ? undefined : cycle?.[0].from;
    }
  } while (!scout.spent);
}

class SurplusSearch {
  readonly #surpluses = new Map<Position, number>();
  /** By offline cost. */
  readonly #extended = new Map<number, number>();
  readonly #leads = new TinyQueue<Lead>([], (left, right) => right.priority - left.priority);

  constructor(
    private readonly ground: SearchSpace,
    private readonly arena: Arena,
    private readonly target: number,
    private readonly impatience: number,
    private readonly width: number,
  ) {}

  cycleFrom(root: Position, lastEvaluation: number): Edge[] | undefined {
    const { scout } = this.ground;
    this.#expand({ position: root, surplus: 0, promised: this.#promised(root), offline: 0, length: 0 });
    while (!scout.spent && scout.evaluated < lastEvaluation) {
      const lead = this.#leads.pop();
      if (lead === undefined) return undefined;
      const { path: before, choice, response } = lead;
      if (choice !== undefined) this.#suggest(before, choice, response + 1);

      const { position } = before;
      const edge = choice ? this.arena.follow(position, choice, response) : this.arena.drifts(position)[response];
      const surplus = before.surplus + edge.online.paid - this.target * edge.offline;
      const known = this.#surpluses.get(edge.to);
      if (known !== undefined && surplus <= known + 1e-7) continue;
      const path = {
        position: edge.to,
        surplus,
        promised: this.#promised(edge.to),
        offline: before.offline + edge.offline,
        length: before.length + 1,
        last: { edge, before },
      };
      const cycle = known === undefined ? undefined : this.#closedBy(path);
      if (cycle !== undefined) return cycle;
      this.#expand(path);
    }
    return undefined;
  }

  #expand(path: Path): void {
    const extended = this.#extended.get(path.offline) ?? 0;
    if (extended >= this.width) return;
    this.#extended.set(path.offline, extended + 1);
    this.#surpluses.set(path.position, path.surplus);
    unlessTooLarge(() => {
      for (const choice of this.arena.choices(path.position)) this.#suggest(path, choice, 0);
    });
    for (const [response, { to, offline }] of this.arena.drifts(path.position).entries()) {
      this.#queue(path, undefined, response, -this.target * (offline + to.offline.finish));
    }
    this.ground.scout.evaluated++;
  }

  /** Responses come cheapest first, so each is queued only when the one before it is taken. */
  #suggest(path: Path, choice: Choice, response: number): void {
    const { arena } = this;
    const move = arena.responses(path.position, choice.arrival)[response];
    if (move === undefined) return;
    const debt = move.cost + arena.side.configs.finish(move.config);
    const { request, tag } = choice.arrival;
    const promise = this.#prospect(path.position, request) * (isRequest(tag) ? -1 : 1);
    this.#queue(path, choice, response, arena.step(path.position, choice).paid - this.target * debt + promise);
  }

  #promised(position: Position): number {
    const owed = this.arena.table.machine.owed(position.row.state);
    return owed.reduce((sum, request) => sum + this.#prospect(position, request), 0);
  }

  /** What a promised request would add if it came now. Without this, a dive would make its promises blindly. */
  #prospect(position: Position, request: number): number {
    const { table } = this.arena;
    const { referee, subject } = table.machine;
    if (referee.promises === undefined) return 0;
    const online = table.picture(position.row).held.includes(request) ? 0 : subject.model.page(request).cost;
    return online - this.target * this.arena.responses(position, { request, tag: PLAIN })[0].cost;
  }

  #queue(path: Path, choice: Choice | undefined, response: number, gain: number): void {
    this.#leads.push({
      path,
      choice,
      response,
      priority: path.surplus + path.promised + gain - this.impatience * path.length,
    });
    this.ground.scout.meter.tick();
  }

  #closedBy(path: Path): Edge[] | undefined {
    this.ground.scout.meter.effort += path.length / 50;
    const cycle: Edge[] = [];
    for (let step = path.last; step !== undefined; step = step.before.last) {
      cycle.push(step.edge);
      if (step.edge.from === path.position) return cycle.reverse();
    }
    return undefined;
  }
}
