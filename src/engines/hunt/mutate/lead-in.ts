import { type Lasso, unroll } from '../../../kernel/lasso.js';
import { isRequest } from '../../../kernel/referee.js';
import type { Arena, Position } from '../arena/arena.js';
import { arrivalsOf, LiteralWalk } from '../arena/literal-walk.js';
import type { SearchSpace } from '../search-space.js';

const LONGEST_LEAD_IN = 600;
const SCHEDULE_EFFORT_PER_REQUEST = 20;

/** Where a dive starts: on the best witness, to look for a detour, or else where random requests lead. */
export function leadIn(ground: SearchSpace, arena: Arena): Position {
  const { coin, finds } = ground.scout;
  const witness = finds.exact?.witness;
  return witness !== undefined && coin(3) > 0 ? along(ground, arena, witness) : atRandom(ground, arena);
}

/** The offline side follows an optimal schedule. */
function along({ scout, quarry }: SearchSpace, arena: Arena, witness: Lasso): Position {
  const { prefix, cycle } = arrivalsOf(arena, witness);
  const arrivals = [...prefix, ...cycle, ...cycle.slice(0, scout.coin(cycle.length))].slice(0, LONGEST_LEAD_IN);
  // A schedule slackens as its end comes near, so it must see well beyond the lead-in.
  const sequence = unroll(witness, 4).slice(0, 2 * LONGEST_LEAD_IN);
  scout.meter.charge(SCHEDULE_EFFORT_PER_REQUEST * sequence.length);
  const { moves } = quarry.subject.model.schedule(sequence, scout.meter.budget);
  const walk = new LiteralWalk(arena);
  let time = 0;
  for (const arrival of arrivals) walk.follow(arrival, isRequest(arrival.tag) ? moves[time++] : undefined);
  return walk.position;
}

function atRandom({ scout: { coin }, reach }: SearchSpace, arena: Arena): Position {
  // Some promises can never be taken back, so most lead-ins make only the first that is offered.
  const promises = coin(8) === 0 ? Infinity : 1;
  let position = arena.start;
  for (let steps = coin(4 * reach); steps > 0; steps--) {
    const { row } = position;
    const choices = arena
      .candidates(position)
      .flatMap((request) => arena.table.choices(row, request).slice(0, promises));
    if (choices.length === 0) return arena.start;
    // The last choice is usually a new request, which fills the caches.
    const choice = choices[coin(2) === 0 ? coin(choices.length) : choices.length - 1];
    position = arena.follow(position, choice, coin(arena.responses(position, choice.arrival).length)).to;
  }
  return position;
}
