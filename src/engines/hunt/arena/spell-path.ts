import type Fraction from 'fraction.js';
import type { Lasso } from '../../../kernel/lasso.js';
import { type Ratio, ratioOf, safeInteger, ZERO } from '../../../kernel/ratio.js';
import { type Arrival, isRequest } from '../../../kernel/referee.js';
import { tidied } from '../../witness/shrink-lasso.js';
import { Speller, spellLasso } from '../../witness/spelling.js';
import type { Arena, Edge, Position } from './arena.js';

/** A cycle's literal requests can take very many turns to come back, and such a witness is of no use. */
const LONGEST_CYCLE = 5000;
/** Before it is cut down to its shortest period. */
const LONGEST_SPELLED = 200_000;

function pathTo(position: Position): Edge[] {
  const path: Edge[] = [];
  for (let edge = position.origin; edge !== undefined; edge = edge.from.origin) path.push(edge);
  return path.reverse();
}

/** The literal lasso that reaches a cycle of the arena and goes round it, unless that is too long. */
export function spellCycle(arena: Arena, cycle: readonly Edge[]): Lasso | undefined {
  const { from } = cycle[0];
  const prefix = pathTo(from);
  const speller = new Speller(arena.symmetry, arena.startNames);
  for (const edge of prefix) speller.follow(edge);
  for (const seen = new Set<string>(); !seen.has(speller.key); ) {
    if (seen.size * cycle.length > LONGEST_SPELLED) return undefined;
    seen.add(speller.key);
    for (const edge of cycle) speller.follow(edge);
  }
  const owed = arena.table.machine.owed(from.row.state);
  const lasso = tidied(spellLasso(arena.symmetry, { start: arena.startNames, prefix, cycle, owed }));
  return lasso.cycle.length <= LONGEST_CYCLE ? lasso : undefined;
}

export function spellSequence(arena: Arena, path: readonly Edge[]): Lasso {
  return spellLasso(arena.symmetry, { start: arena.startNames, prefix: path, cycle: [], owed: [] });
}

/** A sequence that leads to `position`, goes on with `arrival` and keeps the adversary's promises. */
export function spellUpTo(arena: Arena, position: Position, arrival?: Arrival): number[] {
  const speller = new Speller(arena.symmetry, arena.startNames);
  for (const edge of pathTo(position)) speller.follow(edge);
  const last = arrival !== undefined && isRequest(arrival.tag) ? [arrival.request] : [];
  const rest = new Set([...last, ...arena.table.machine.owed(position.row.state)]);
  return [...speller.requests, ...[...rest].map((name) => speller.literal(name))];
}

/** What the two sides pay along a path, exactly. */
export function costsOf(path: readonly Edge[]): { online: Fraction; offline: number } {
  const online = path.reduce((sum, edge) => sum.add(edge.online.cost), ZERO);
  return { online, offline: safeInteger(path.reduce((sum, edge) => sum + edge.offline, 0)) };
}

export function cycleRatio(cycle: readonly Edge[]): Ratio {
  const { online, offline } = costsOf(cycle);
  return ratioOf(online, offline);
}
