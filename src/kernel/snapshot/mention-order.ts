import type Fraction from 'fraction.js';
import { type Flat, membersAt } from './format.js';

const REFINEMENTS = 2;

interface Weighted {
  readonly flat: Flat;
  readonly probability: Fraction;
}

interface Mention {
  readonly page: number;
  /** Where in the state it is. The members of one `PageSet` share a place. */
  readonly place: number;
}

/**
 * The pages of a distribution of states, in an order that depends on their roles and not on their
 * numbers. Any order would be sound; a poor one only leaves equivalent states apart.
 */
export function mentionOrder(outcomes: readonly Weighted[]): number[] {
  if (outcomes.length === 1) return orderInOneState(outcomes[0].flat);

  const mentions = outcomes.map(({ flat }) => mentionsOf(flat));
  const shapes = outcomes.map(shapeHash);
  let colours: number[] = [];
  for (let round = 0; round < REFINEMENTS; round++) {
    const refined: number[] = [];
    mentions.forEach((inOutcome, index) => {
      let outcomeColour = shapes[index];
      for (const { page, place } of inOutcome) outcomeColour = (outcomeColour + mix(place, colours[page] ?? 0)) | 0;
      for (const { page, place } of inOutcome) refined[page] = ((refined[page] ?? 0) + mix(place, outcomeColour)) | 0;
    });
    colours = refined;
  }
  const pages = Object.keys(colours).map(Number);
  return pages.sort((left, right) => colours[left] - colours[right] || left - right);
}

/** Pages with a place come by first appearance, and the others by which sets hold them. */
function orderInOneState({ tokens, orderedPages, pageSets }: Flat): number[] {
  const placed = new Set<number>();
  for (const index of orderedPages) placed.add(tokens[index]);
  const memberships = new Map<number, number>();
  pageSets.forEach((start, setNumber) => {
    for (const page of membersAt(tokens, start)) {
      if (!placed.has(page)) memberships.set(page, (memberships.get(page) ?? 0) + 2 ** -setNumber);
    }
  });
  const unplaced = [...memberships].sort(
    ([left, leftSets], [right, rightSets]) => rightSets - leftSets || left - right,
  );
  return [...placed, ...unplaced.map(([page]) => page)];
}

function mentionsOf({ tokens, orderedPages, pageSets }: Flat): Mention[] {
  const mentions = orderedPages.map((place) => ({ page: tokens[place], place }));
  for (const place of pageSets) {
    for (const page of membersAt(tokens, place)) mentions.push({ page, place });
  }
  return mentions;
}

/** A hash of an outcome with its pages blanked out. */
function shapeHash({ flat, probability }: Weighted): number {
  const blanked = flat.tokens.slice();
  for (const index of flat.orderedPages) blanked[index] = 0;
  for (const start of flat.pageSets) blanked.fill(0, start + 1, start + 1 + flat.tokens[start]);
  const odds = mix(Number(BigInt.asIntN(32, probability.n)), Number(BigInt.asIntN(32, probability.d)));
  return blanked.reduce(mix, odds);
}

function mix(left: number, right: number): number {
  const product = Math.imul(left ^ 0x5bd1e995, 0x2c1b3c6d) + right;
  const folded = Math.imul(product ^ (product >>> 15), 0x297a2d39);
  return folded ^ (folded >>> 13);
}
