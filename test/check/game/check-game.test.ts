import { expect, test } from 'vitest';
import type { Strategy } from '../../../src/kernel/evidence.js';
import { checkedGame, solved } from '../../support/games.js';

const { entry, model } = await solved('reordering', { r: 2 });

type Certificate = { lower: string; upper?: string; attack: Strategy; defence: Strategy };

async function reasonAfter(damage: (certificate: Certificate) => unknown) {
  const copy = structuredClone(entry);
  damage(copy as Certificate);
  return checkedGame(copy, model).reason;
}

const withChoice = ({ states }: Strategy) => states.findLast(({ moves }) => moves.length > 1) ?? states[0];
const widest = ({ tables }: Strategy) => tables.reduce((wide, table) => (table.length > wide.length ? table : wide));

test.each<[string, (certificate: Certificate) => unknown, RegExp]>([
  ['a higher lower bound', (copy) => Object.assign(copy, { lower: '151/100' }), /adversary's.*do not show 151\/100/],
  ['an infinite lower bound', (copy) => Object.assign(copy, { lower: 'inf' }), /do not show inf/],
  ['a lower upper bound', (copy) => Object.assign(copy, { upper: '149/100' }), /player's.*do not show 149\/100/],
  ['no attack', (copy) => Object.assign(copy, { attack: undefined }), /adversary's strategy: it is missing/],
  ['no defence', (copy) => Object.assign(copy, { defence: undefined }), /player's strategy: it is missing/],
  ['a negative constant', (copy) => Object.assign(copy, { additive: '-1' }), /negative/],
  ['a reply left out', ({ attack }) => withChoice(attack).moves.pop(), /leaves out the reply|no earlier state/],
  ['a state that asks nothing', ({ attack }) => attack.states.at(-1)?.moves.splice(0), /makes no request/],
  ['a request left out', ({ defence }) => defence.states.at(-1)?.moves.pop(), /must answer the requests/],
  ['an illegal reply', ({ defence }) => defence.states[0].moves[0].splice(1, 1, '7'), /not a legal reply/],
  ['a wrong next state', ({ defence }) => defence.states[1].moves[0].splice(3, 1, 0), /disagree/],
  ['a next state out of range', ({ attack }) => attack.states[0].moves[0].splice(3, 1, 999), /leads to no state/],
  ['an order that merges pages', ({ attack }) => attack.orders.push([0, 0]), /not a renaming/],
  ['an order that forgets pages', ({ attack }) => attack.orders.map((order) => order.splice(0)), /forgets/],
  ['a schedule that does not exist', ({ attack }) => widest(attack).push(['5', 0]), /no schedule reaches/],
  ['a wrong offline cost', ({ attack }) => widest(attack)[1][1]++, /wrong cost/],
  ['a schedule left out', ({ defence }) => widest(defence).pop(), /may be optimal/],
  ['a table out of range', ({ attack }) => Object.assign(attack.states[1], { table: 99 }), /no table 99/],
  ['a wrong potential', ({ defence }) => Object.assign(defence.states[0], { potential: -9 }), /do not show/],
  ['a fraction for a potential', ({ attack }) => Object.assign(attack.states[0], { potential: 0.5 }), /damaged at/],
])('rejects %s', async (_, damage, reason) => {
  expect(await reasonAfter(damage)).toMatch(reason);
});

test('accepts the certificate as it is, and with only one of its bounds', async () => {
  expect(await reasonAfter(() => {})).toBeUndefined();
  expect(await reasonAfter((copy) => Object.assign(copy, { upper: undefined, defence: undefined }))).toBeUndefined();
});

test('rejects a reply left out although every state is still reached', async () => {
  const { entry, model } = await solved('paging', { k: 2, pages: 3 });
  const { moves } = withChoice(entry.attack as Strategy);
  moves.splice(0, moves.length, ...moves.toSorted((left, right) => right[3] - left[3]).slice(0, 1));
  expect(checkedGame(entry, model).reason).toContain('leaves out the reply');
});

test.each(['1', '1000', 'inf'])('rejects %s from a cycle on which the player pays nothing', async (lower) => {
  const { model } = await solved('paging', { k: 1, pages: 1 });
  const again = [0, '0', 1, 1];
  const attack = {
    orders: [[], [0]],
    tables: [[['', 0]], [['0', 0]]],
    start: 0,
    states: [
      { table: 0, potential: -1000, moves: [again] },
      { table: 1, potential: 0, moves: [again] },
    ],
  };
  expect(checkedGame({ lower, attack }, model).reason).toContain('the player pays nothing');
});

test('rejects a certificate at other parameters', async () => {
  const other = await solved('reordering', { r: 2, pages: 2 });
  expect(checkedGame(entry, other.model).valid).toBe(false);
});
