import { Budget } from '../../../kernel/budget.js';
import type { WorkFunction } from '../../../kernel/rules.js';
import { renamed } from '../../../kernel/symmetry.js';
import { has } from './bits.js';
import { Effort } from './effort.js';
import { cheapestFinish, firstLayer, type Layer, type Side } from './layer.js';
import { Legend } from './legend.js';
import { nextLayer } from './next-layer.js';

/** Enough to prune a table in full at any size that a game or a hunt can use. */
const RIVALS = 512;
const REFINEMENTS = 2;

/** The work function as a layer whose cheapest entry costs 0. */
export function packedWorkFunction(side: Side): WorkFunction<Layer> {
  const sweep = { side, effort: new Effort(new Budget()), rivals: RIVALS };
  return {
    start: firstLayer(side),
    advance(layer, request) {
      const next = nextLayer(sweep, layer, request);
      const least = next.entries[0].cost;
      for (const entry of next.entries) entry.cost -= least;
      return { config: next, cost: least };
    },
    finish: (layer) => cheapestFinish(side, layer).cost,
    key: ({ legend, entries }) =>
      entries
        .map(({ bits, cost }) => `${cost}:${side.rules.key(legend.decode(bits))}`)
        .sort()
        .join(' '),
    mentions: pagesByRole,
    rename(layer, renaming) {
      const mentioned = new Set(slotsInUse(layer).map((slot) => layer.legend.page(slot)));
      const legend = new Legend(
        layer.legend.facts.map((fact) =>
          fact && mentioned.has(fact.page) ? { page: renamed(fact.page, renaming), age: fact.age } : undefined,
        ),
      );
      return { legend, entries: layer.entries.map(({ bits, cost }) => ({ bits, legend, cost, origin: undefined })) };
    },
  };
}

function slotsInUse({ legend, entries }: Layer): number[] {
  const inUse = legend.union(entries);
  return [...legend.waitingSlots, ...legend.cachedSlots].filter((slot) => has(inUse, slot));
}

/** Orders the pages by a hash of the entries that they take part in, so that renamed tables come out alike. */
function pagesByRole(layer: Layer): number[] {
  const { legend, entries } = layer;
  const slots = slotsInUse(layer);
  let colours = new Map(slots.map((slot) => [legend.page(slot), 0]));
  for (let round = 0; round < REFINEMENTS; round++) {
    const slotColours = slots.map((slot) => mix(colours.get(legend.page(slot)) ?? 0, legend.age(slot) + 1));
    const sums = slots.map(() => 0);
    for (const { bits, cost } of entries) {
      const colour = slots.reduce((sum, slot, index) => (has(bits, slot) ? (sum + slotColours[index]) | 0 : sum), 0);
      slots.forEach((slot, index) => {
        if (has(bits, slot)) sums[index] = (sums[index] + mix(mix(colour, cost), slotColours[index])) | 0;
      });
    }
    colours = new Map();
    for (const [index, slot] of slots.entries()) {
      colours.set(legend.page(slot), (colours.get(legend.page(slot)) ?? 0) + sums[index]);
    }
  }
  return [...colours].sort((left, right) => left[1] - right[1]).map(([page]) => page);
}

function mix(left: number, right: number): number {
  const product = Math.imul(left + 0x7f4a7c15, 0x85ebca6b) ^ right;
  const folded = Math.imul(product ^ (product >>> 16), 0xc2b2ae35);
  return folded ^ (folded >>> 13);
}
