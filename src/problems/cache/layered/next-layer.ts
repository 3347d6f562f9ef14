import { addAll, type Bits, flip, has, lowest, overlap, resized, weigh } from './bits.js';
import type { Effort } from './effort.js';
import { EntryTable } from './entry-table.js';
import type { Entry, Layer, Mover, Offer, Side } from './layer.js';
import type { Legend } from './legend.js';

// The cheapest entries do nearly all the dominating. Testing against more than these costs more than it saves.
const RIVALS_IN_ORDER = 24;
const RIVALS_WITH_WINDOW = 128;

/** How one run of the layered program treats its layers. */
export interface Sweep {
  readonly side: Side;
  readonly effort: Effort;
  /** Each entry is tested against at most this many cheaper ones, and dropped if one dominates it. */
  readonly rivals?: number;
  /** Keep only this many entries, which gives up exactness. */
  readonly width?: number;
  /** Link each entry to its origin. */
  readonly linked?: boolean;
}

/** The layer after one more request. `forgotten` are pages that will never be requested again. */
export function nextLayer(sweep: Sweep, layer: Layer, request: number, forgotten?: (page: number) => boolean): Layer {
  const { side, effort, linked } = sweep;
  const legend = layer.legend.afterArrival(request, layer.legend.union(layer.entries));
  const { words, waitingSlots } = legend;
  effort.spend(legend.facts.length);
  const mover = side.mover(legend, (work) => effort.spend(work));
  const aboutRequest = legend.about(request);
  const arrival = waitingSlots[waitingSlots.length - 1];
  const due = legend.age(waitingSlots[0]) === side.window ? waitingSlots[0] : undefined;
  const useless = forgotten === undefined ? [] : legend.cachedSlots.filter((slot) => forgotten(legend.page(slot)));
  const forget = (bits: Bits): void => {
    for (const slot of useless) {
      if (has(bits, slot)) flip(bits, slot);
    }
  };

  const table = new EntryTable(legend, layer.entries.length);
  let origin: Entry;
  const offer: Offer = (bits, cost) => {
    effort.spend(words);
    effort.hold(table.entries.length * words);
    table.offer(bits, origin.cost + cost, linked ? origin : undefined);
  };
  for (origin of layer.entries) {
    const bits = resized(origin.bits, words);
    if (!overlap(bits, aboutRequest)) flip(bits, arrival);
    forget(bits);
    if (due !== undefined && has(bits, due)) mover.serve(bits, offer);
    else offer(bits, 0);
  }
  return { legend, entries: survivors(sweep, legend, table.entries, mover) };
}

function survivors(sweep: Sweep, legend: Legend, entries: Entry[], mover: Mover): Entry[] {
  if (entries.length === 1) return entries;
  const { side, effort, width = Infinity, rivals = side.window === 1 ? RIVALS_IN_ORDER : RIVALS_WITH_WINDOW } = sweep;
  const excuses = legend.excuses();
  const kept: Entry[] = [];
  for (const entry of bestFirst(legend, entries)) {
    const excused = excusedBy(entry.bits, legend, excuses);
    const tested = Math.min(rivals, kept.length);
    let rival = 0;
    while (rival < tested && !mover.catchesUp(kept[rival].bits, entry.bits, excused, entry.cost - kept[rival].cost))
      rival++;
    effort.spend((rival * legend.words) >> 2);
    if (rival === tested && kept.push(entry) === width) break;
  }
  return kept;
}

/** Among equally cheap entries, one that holds more and has less that is urgent comes first, since it may dominate. */
function bestFirst(legend: Legend, entries: readonly Entry[]): Entry[] {
  const burdens = legend.facts.map((fact) => fact?.age || -1);
  const nothing = resized([], legend.words);
  const ranked = entries.map((entry) => ({
    entry,
    cost: entry.cost,
    burden: weigh(entry.bits, nothing, burdens, Infinity),
  }));
  ranked.sort((left, right) => left.cost - right.cost || left.burden - right.burden);
  return ranked.map(({ entry }) => entry);
}

function excusedBy(bits: Readonly<Bits>, legend: Legend, excuses: readonly Bits[]): Bits {
  const excused = legend.cachedBits.slice();
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) addAll(excused, excuses[lowest(word, rest)]);
  }
  return excused;
}
