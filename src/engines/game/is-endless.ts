import { START } from '../graph/graph.js';
import type { Game } from './game.js';
import type { WorkEntries } from './work-tables.js';

/** A work function whose entries mention more, all told, belongs to no game that can be solved whole. */
const MOST_MENTIONS = 2000;

/**
 * Whether new requests make the work function remember ever more of them, as an offline cache of
 * two pages does. The answer decides only how far the solver goes, never what it finds.
 */
export function isEndless(game: Game): boolean {
  const { symmetry } = game.orders;
  return symmetry.size === Infinity && symmetry.candidates([]).some((kind) => keepsGrowing(game, kind));
}

/** A configuration's own requests, and as many again from before them, are no sign of growth. */
function keepsGrowing({ tables, offline, orders }: Game, kind: number): boolean {
  let entries: WorkEntries = [{ config: START, cost: 0 }];
  const made = [...offline.mentions(START)];
  for (;;) {
    const request = orders.symmetry.standIn(kind, made);
    made.push(request);
    entries = tables.advance(entries, request).entries;
    const mentions = entries.map(({ config }) => offline.mentions(config));
    const all = mentions.flat();
    const usual = 2 * Math.max(...mentions.map(({ length }) => length)) + 2;
    if (new Set(all).size > usual || all.length > MOST_MENTIONS) return true;
    if (made.length > 2 * usual) return false;
  }
}
