import type { BitEncoding } from './bit-encoding.js';
import { addAll, type Bits, flip, has, lowest, overlap, resized, weigh } from './bits.js';
import { EntryTable } from './entry-table.js';
import type { EmitSuccessor, Layer, LayerEntry, LayeredProblem, LayerTransitions } from './layer.js';
import type { WorkLimit } from './work-limit.js';

// The cheapest entries do nearly all the dominating. Testing against more than these costs more than it saves.
const TESTS_IN_ORDER = 24;
const TESTS_WITH_WINDOW = 128;

/** How one run of the layered program treats its layers. */
export interface LayerOptions {
  readonly problem: LayeredProblem;
  readonly workLimit: WorkLimit;
  /** Each entry is tested against at most this many cheaper ones, and dropped if one dominates it. */
  readonly dominanceTests?: number;
  /** Keep only this many entries, which gives up exactness. */
  readonly width?: number;
  /** Link each entry to its origin. */
  readonly keepsOrigins?: boolean;
}

/** The layer after one more request. `forgotten` are pages that will never be requested again. */
export function nextLayer(
  options: LayerOptions,
  layer: Layer,
  request: number,
  isDead?: (page: number) => boolean,
): Layer {
  const { problem, workLimit, keepsOrigins } = options;
  const encoding = layer.encoding.afterArrival(request, layer.encoding.union(layer.entries));
  const { words, waitingSlots } = encoding;
  workLimit.spend(encoding.statuses.length);
  const transitions = problem.transitions(encoding, (work) => workLimit.spend(work));
  const requestSlots = encoding.slotsOf(request);
  const arrival = waitingSlots[waitingSlots.length - 1];
  const due = encoding.age(waitingSlots[0]) === problem.window ? waitingSlots[0] : undefined;
  const deadSlots = isDead === undefined ? [] : encoding.cachedSlots.filter((slot) => isDead(encoding.page(slot)));
  const dropDeadPages = (bits: Bits): void => {
    for (const slot of deadSlots) {
      if (has(bits, slot)) flip(bits, slot);
    }
  };

  const table = new EntryTable(encoding, layer.entries.length);
  let origin: LayerEntry;
  const emit: EmitSuccessor = (bits, cost) => {
    workLimit.spend(words);
    workLimit.checkLayerSize(table.entries.length * words);
    table.offer(bits, origin.cost + cost, keepsOrigins ? origin : undefined);
  };
  for (origin of layer.entries) {
    const bits = resized(origin.bits, words);
    if (!overlap(bits, requestSlots)) flip(bits, arrival);
    dropDeadPages(bits);
    if (due !== undefined && has(bits, due)) transitions.serve(bits, emit);
    else emit(bits, 0);
  }
  return { encoding, entries: undominated(options, encoding, table.entries, transitions) };
}

function undominated(
  options: LayerOptions,
  encoding: BitEncoding,
  entries: LayerEntry[],
  transitions: LayerTransitions,
): LayerEntry[] {
  if (entries.length === 1) return entries;
  const {
    problem,
    workLimit,
    width = Infinity,
    dominanceTests = problem.window === 1 ? TESTS_IN_ORDER : TESTS_WITH_WINDOW,
  } = options;
  const coveredSlots = encoding.coveredSlots();
  const kept: LayerEntry[] = [];
  for (const entry of bestFirst(encoding, entries)) {
    const covered = coveredBy(entry.bits, encoding, coveredSlots);
    const tested = Math.min(dominanceTests, kept.length);
    let index = 0;
    while (
      index < tested &&
      !transitions.catchesUp(kept[index].bits, entry.bits, covered, entry.cost - kept[index].cost)
    )
      index++;
    workLimit.spend((index * encoding.words) >> 2);
    if (index === tested && kept.push(entry) === width) break;
  }
  return kept;
}

/** Among equally cheap entries, one that holds more and has less that is urgent comes first, since it may dominate. */
function bestFirst(encoding: BitEncoding, entries: readonly LayerEntry[]): LayerEntry[] {
  const urgencies = encoding.statuses.map((status) => status?.age || -1);
  const nothing = resized([], encoding.words);
  const ranked = entries.map((entry) => ({
    entry,
    cost: entry.cost,
    urgency: weigh(entry.bits, nothing, urgencies, Infinity),
  }));
  ranked.sort((left, right) => left.cost - right.cost || left.urgency - right.urgency);
  return ranked.map(({ entry }) => entry);
}

function coveredBy(bits: Readonly<Bits>, encoding: BitEncoding, coveredSlots: readonly Bits[]): Bits {
  const covered = encoding.cachedBits.slice();
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) addAll(covered, coveredSlots[lowest(word, rest)]);
  }
  return covered;
}
