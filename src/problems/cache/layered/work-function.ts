import { ResourceBudget } from '../../../common/resource-budget.js';
import type { WorkFunction } from '../../../kernel/rules.js';
import { renamed } from '../../../kernel/symmetry.js';
import { BitEncoding } from './bit-encoding.js';
import { has } from './bits.js';
import type { Layer, LayeredProblem } from './layer.js';
import { LayeredProgram } from './layered-program.js';
import { WorkLimit } from './work-limit.js';

/** Enough to prune a table in full at any size that a game or a hunt can use. */
const DOMINANCE_TESTS = 512;
const REFINEMENTS = 2;

/** The work function as a layer whose cheapest entry costs 0. */
export function packedWorkFunction(problem: LayeredProblem): WorkFunction<Layer> {
  const program = new LayeredProgram(problem, new WorkLimit(new ResourceBudget()), { dominanceTests: DOMINANCE_TESTS });
  return {
    start: program.firstLayer(),
    advance(layer, request) {
      const next = program.nextLayer(layer, request);
      const least = next.entries[0].cost;
      for (const entry of next.entries) entry.cost -= least;
      return { config: next, cost: least };
    },
    finish: (layer) => program.cheapestFinish(layer).cost,
    key({ encoding, entries }) {
      const keys = entries.map(({ bits, cost }) => `${cost}:${problem.rules.key(encoding.decode(bits))}`);
      return keys.sort().join(' ');
    },
    mentions: pagesByRole,
    rename(layer, renaming) {
      const mentioned = new Set(slotsInUse(layer).map((slot) => layer.encoding.page(slot)));
      const statuses = layer.encoding.statuses.map((status) =>
        status && mentioned.has(status.page) ? { page: renamed(status.page, renaming), age: status.age } : undefined,
      );
      const encoding = new BitEncoding(statuses);
      const entries = layer.entries.map(({ bits, cost }) => ({ bits, encoding, cost, origin: undefined }));
      return { encoding, entries };
    },
  };
}

function slotsInUse({ encoding, entries }: Layer): number[] {
  const inUse = encoding.union(entries);
  return [...encoding.waitingSlots, ...encoding.cachedSlots].filter((slot) => has(inUse, slot));
}

/** Orders the pages by colour refinement on the entries that hold them, so that their numbers do not matter. */
function pagesByRole(layer: Layer): number[] {
  const { encoding, entries } = layer;
  const slots = slotsInUse(layer);
  let colours = new Map(slots.map((slot) => [encoding.page(slot), 0]));
  for (let round = 0; round < REFINEMENTS; round++) {
    const slotColours = slots.map((slot) => mix(colours.get(encoding.page(slot)) ?? 0, encoding.age(slot) + 1));
    const sums = slots.map(() => 0);
    for (const { bits, cost } of entries) {
      const colour = slots.reduce((sum, slot, index) => (has(bits, slot) ? (sum + slotColours[index]) | 0 : sum), 0);
      slots.forEach((slot, index) => {
        if (has(bits, slot)) sums[index] = (sums[index] + mix(mix(colour, cost), slotColours[index])) | 0;
      });
    }
    colours = new Map();
    for (const [index, slot] of slots.entries()) {
      colours.set(encoding.page(slot), (colours.get(encoding.page(slot)) ?? 0) + sums[index]);
    }
  }
  return [...colours].sort((left, right) => left[1] - right[1]).map(([page]) => page);
}

function mix(left: number, right: number): number {
  const product = Math.imul(left + 0x7f4a7c15, 0x85ebca6b) ^ right;
  const folded = Math.imul(product ^ (product >>> 16), 0xc2b2ae35);
  return folded ^ (folded >>> 13);
}
