import type { Sequence } from '../../../kernel/lasso.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { lastUses } from '../next-uses.js';
import { BitEncoding } from './bit-encoding.js';
import { addAll, type Bits, flip, has, lowest, overlap, resized, weigh } from './bits.js';
import { EntryTable } from './entry-table.js';
import type { EmitSuccessor, Layer, LayerEntry, LayeredProblem, LayerTransitions } from './layer.js';
import type { WorkLimit } from './work-limit.js';

// The cheapest entries do nearly all the dominating. Testing against more than these costs more than it saves.
const TESTS_IN_ORDER = 24;
const TESTS_WITH_WINDOW = 128;

interface LayerOptions {
  /** Each entry is tested against at most this many cheaper ones, and dropped if one dominates it. */
  readonly dominanceTests?: number;
  /** Keep only this many entries of each layer. That makes it a beam search, which is not exact. */
  readonly width?: number;
  /** Link each entry to its origin, so that a schedule can be read back. */
  readonly keepsOrigins?: boolean;
}

/**
 * The dynamic program for the optimum: a shortest path through one layer of configurations for each request.
 * Hosseini-Khayat and Cox, "Optimal solution of off-line and on-line generalized caching", IV.C, plus a window.
 *
 * Three rules shrink the layers and keep the result: a page is evicted only when its room is needed, a page is dropped
 * after its last request, and an entry is dropped if a cheaper one can load the difference at no loss. Time is linear
 * in the requests, but a layer can grow exponentially with the pages that fit.
 */
export class LayeredProgram {
  constructor(
    private readonly problem: LayeredProblem,
    private readonly workLimit: WorkLimit,
    private readonly options: LayerOptions = {},
  ) {}

  /**
   * `breadth` is the most entries that a layer kept, and `last` is where the cheapest schedule ends. Dominated entries
   * are not counted, so `breadth` is below the paper's count for the same instance.
   */
  solve(sequence: Sequence): { cost: number; breadth: number; last: LayerEntry } {
    const lastUse = this.problem.dropsDeadPages ? lastUses(sequence) : undefined;
    let time = 0;
    const isDead = lastUse && ((page: number): boolean => lastUse[page] <= time);
    let layer = this.firstLayer();
    let breadth = 1;
    for (; time < sequence.length; time++) {
      layer = this.nextLayer(layer, sequence[time], isDead);
      this.workLimit.checkPace((time + 1) / sequence.length);
      breadth = Math.max(breadth, layer.entries.length);
    }
    const { entry, cost } = this.cheapestFinish(layer);
    return { cost: safeInteger(cost), breadth, last: entry };
  }

  firstLayer(): Layer {
    const encoding = new BitEncoding(this.problem.rules.start.cached.map((page) => ({ page, age: 0 })));
    return { encoding, entries: [{ bits: encoding.cachedBits, encoding, cost: 0, origin: undefined }] };
  }

  /** The layer after one more request. Dead pages, which are never requested again, are dropped from the cache. */
  nextLayer(layer: Layer, request: number, isDead?: (page: number) => boolean): Layer {
    const { problem, workLimit, options } = this;
    const encoding = layer.encoding.afterArrival(request, layer.encoding.union(layer.entries));
    const { words, waitingSlots } = encoding;
    workLimit.spend(encoding.statuses.length);
    const transitions = problem.transitions(encoding, (work) => workLimit.spend(work));
    const requestSlots = encoding.slotsOf(request);
    const arrival = waitingSlots[waitingSlots.length - 1];
    const due = encoding.age(waitingSlots[0]) === problem.window ? waitingSlots[0] : undefined;
    const deadSlots = isDead === undefined ? [] : encoding.cachedSlots.filter((slot) => isDead(encoding.page(slot)));

    const table = new EntryTable(encoding);
    let origin: LayerEntry;
    const emit: EmitSuccessor = (bits, cost) => {
      workLimit.spend(words);
      workLimit.checkLayerSize(table.entries.size * words);
      table.offer(bits, origin.cost + cost, options.keepsOrigins ? origin : undefined);
    };
    for (origin of layer.entries) {
      const bits = resized(origin.bits, words);
      if (!overlap(bits, requestSlots)) flip(bits, arrival);
      for (const slot of deadSlots) {
        if (has(bits, slot)) flip(bits, slot);
      }
      if (due !== undefined && has(bits, due)) transitions.serve(bits, emit);
      else emit(bits, 0);
    }
    return { encoding, entries: this.#undominated(encoding, [...table.entries.values()], transitions) };
  }

  /** The entry that is cheapest once its waiting pages are served, and that total. */
  cheapestFinish({ encoding, entries }: Layer): { entry: LayerEntry; cost: number } {
    let best = { entry: entries[0], cost: Infinity };
    for (const entry of entries) {
      if (entry.cost >= best.cost) break;
      const cost = entry.cost + this.problem.rules.finish(encoding.decode(entry.bits));
      if (cost < best.cost) best = { entry, cost };
    }
    return best;
  }

  #undominated(encoding: BitEncoding, entries: LayerEntry[], transitions: LayerTransitions): LayerEntry[] {
    if (entries.length === 1) return entries;
    const { width, dominanceTests = this.problem.window === 1 ? TESTS_IN_ORDER : TESTS_WITH_WINDOW } = this.options;
    const coveredSlots = encoding.coveredSlots();
    const kept: LayerEntry[] = [];
    for (const entry of bestFirst(encoding, entries)) {
      const { bits, cost } = entry;
      const covered = coveredBy(bits, encoding, coveredSlots);
      const tested = Math.min(dominanceTests, kept.length);
      let index = 0;
      while (index < tested && !transitions.catchesUp(kept[index].bits, bits, covered, cost - kept[index].cost))
        index++;
      this.workLimit.spend((index * encoding.words) >> 2);
      if (index === tested && kept.push(entry) === width) break;
    }
    return kept;
  }
}

/** Cheapest first. Ties go to more cached pages and less urgent waiting ones, which are likelier to dominate. */
function bestFirst(encoding: BitEncoding, entries: readonly LayerEntry[]): LayerEntry[] {
  const urgencies = encoding.statuses.map((status) => status?.age || -1);
  const nothing = resized([], encoding.words);
  const urgencyOf = ({ bits }: LayerEntry): number => weigh(bits, nothing, urgencies, Infinity);
  const ranked = entries.map((entry) => ({ entry, cost: entry.cost, urgency: urgencyOf(entry) }));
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
