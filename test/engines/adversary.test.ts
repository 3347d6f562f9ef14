import { describe, expect, test } from 'vitest';
import { defineAdversary, z } from 'worstcase';
import { attackOf } from '../../src/engines/adversary/attack.js';
import { evaluateLasso } from '../../src/engines/witness/lasso-value.js';
import { formatRatio } from '../../src/kernel/ratio.js';
import { builtInAdversaries, checkAdversary, findAdversary } from '../../src/registry/adversaries.js';
import { subjectOf, unlimited } from '../support/subjects.js';

async function attack(policy, params, adversary, options = {}, own = {}) {
  const subject = await subjectOf(policy, params);
  const found = typeof adversary === 'string' ? await findAdversary(adversary) : adversary;
  return { subject, lasso: attackOf(subject, found, own, unlimited, options).lasso };
}

const paging = (definition) => defineAdversary({ problem: 'paging', name: 'mine', ...definition });

describe('the built-in constructions', () => {
  test('are well formed, described, and named after their files', async () => {
    const all = await builtInAdversaries();
    expect(all.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['albers/phases', 'bern/epochs', 'feder/fresh']),
    );
    for (const adversary of all) {
      expect(await findAdversary(adversary.name)).toBe(checkAdversary(adversary, 'it'));
      expect(adversary.summary).toBeTruthy();
    }
  });

  test('answer to a bare name only if it is unique', async () => {
    expect((await findAdversary('cruel')).name).toBe('classic/cruel');
    await expect(findAdversary('cycle')).rejects.toThrow('classic/cycle or feder/cycle');
    await expect(findAdversary('classic/crule')).rejects.toThrow('Did you mean "classic/cruel"');
  });

  test.each([
    ['paging/fifo', { k: 4 }, 'classic/cruel', '4'],
    ['paging/lru', { k: 4, s: 3 }, 'classic/cycle', '2'],
    ['paging/marking', { k: 4 }, 'classic/cruel', '25/12'],
    ['paging/lru-lookahead', { k: 5, l: 2 }, 'albers/phases', '3'],
    ...[2, 3, 4, 5].map((r) => ['reordering/greedy', { r }, 'feder/triples', '2']),
    ...[2, 3, 4].map((r) => ['reordering/shortest-path', { r }, 'feder/zigzag', '3']),
    ['reordering/greedy', { r: 3 }, 'feder/patterns', '3/2'],
    ['reordering/greedy-lru', { k: 3, r: 2 }, 'feder/blocks', '3'],
  ])('%s at %j against %s tends to %s', async (policy, params, name, expected) => {
    const { subject, lasso } = await attack(policy, params, name);
    const { ratio, exact } = evaluateLasso({ subject }, lasso, unlimited);
    expect([formatRatio(ratio), exact]).toEqual([expected, true]);
  });

  test('epochs make a server that follows pay for the whole circle', async () => {
    const ratios = [];
    for (const m of [8, 64, 512]) {
      const { subject, lasso } = await attack('checkpoint/follow', { k: 1, m }, 'bern/epochs');
      ratios.push(formatRatio(evaluateLasso({ subject }, lasso, unlimited).ratio));
    }
    // One lure at distance m^(1/3) and one strike: m + 2 against m^(1/3) + 2.
    expect(ratios).toEqual(['5/2', '11', '257/5']);
  });
});

describe('an attack', () => {
  test('reads a fixed family in words, numbers or lists', async () => {
    const lassoOf = async (definition, own = {}) => (await attack('lru', { k: 2 }, paging(definition), {}, own)).lasso;
    expect(await lassoOf({ prefix: 'b', cycle: 'a^k b' })).toEqual({ prefix: [0], cycle: [1, 1, 0] });
    expect(await lassoOf({ cycle: '3 1^t', params: { t: z.int() } }, { t: 2 })).toEqual({
      prefix: [],
      cycle: [3, 1, 1],
    });
    expect(await lassoOf({ prefix: 4, cycle: ({ k }) => [k, 0] })).toEqual({ prefix: [4], cycle: [2, 0] });
  });

  test('from a source depends on the seed alone', async () => {
    const drawn = async (policy, seed) => (await attack(policy, { k: 3 }, 'uniform', { seed, length: 50 })).lasso;
    const first = await drawn('lru', 1);
    expect([first.prefix.length, first.cycle, new Set(first.prefix).size]).toEqual([50, [], 4]);
    expect(await drawn('random', 1)).toEqual(first);
    expect(await drawn('lru', 2)).not.toEqual(first);
  });

  test("never sees a policy's coin", async () => {
    const [first, second] = await Promise.all([1, 2].map((seed) => attack('marking', { k: 3 }, 'cruel', { seed })));
    expect(first.lasso).toEqual(second.lasso);
    // One that saw it would make every request a fault, and reach 3.
    expect(formatRatio(evaluateLasso({ subject: first.subject }, first.lasso, unlimited).ratio)).toBe('11/6');
  });

  test('is finite if the strategy never repeats', async () => {
    const counting = paging({ init: () => ({ page: 0 }), next: (state) => state.page++ });
    expect((await attack('lru', { k: 2 }, counting, { length: 4 })).lasso).toEqual({ prefix: [0, 1, 2, 3], cycle: [] });
  });

  let hidden = 0;
  test.each([
    [{ next: () => hidden++ % 2 }, 'outside its state'],
    [{ draw: () => Number(Math.random() < 1e-9) }, 'Math.random'],
    [{ draw: (_, coin) => coin(0) }, 'called coin(0)'],
    [{ next: () => [] }, 'returned no request'],
    [{ next: () => undefined }, 'requested undefined'],
    [{ next: () => 1.5 }, 'requested 1.5'],
    [{ next: () => 3 }, 'there is no page 3'],
    [{ next: () => JSON.parse('{') }, 'threw'],
    [{ init: () => ({ code: () => 0 }), next: () => 0 }, 'cannot be copied'],
    [{ cycle: '' }, 'has an empty cycle'],
    [{ cycle: '(0' }, 'never closed'],
    [{ cycle: '0', requires: () => 'luck' }, 'needs luck'],
    [{ cycle: '0', params: { k: z.int() } }, 'already a parameter'],
    [{ cycle: '0', problem: 'checkpoint' }, 'is for checkpoint, not for paging'],
  ])('names the adversary and its mistake (%#)', async (definition, message) => {
    const played = attack('lru', { k: 2, pages: 3 }, paging(definition));
    await expect(played).rejects.toThrow(message);
    await expect(played).rejects.toThrow(/^adversary mine/);
  });
});

test.each([
  [{}, 'exactly one of'],
  [{ cycle: '0', next: () => 0 }, 'exactly one of'],
  [{ prefix: '0', draw: () => 0 }, 'prefix needs the field cycle'],
  [{ cycle: '0', prefx: '1' }, 'prefx'],
])('a malformed definition is refused (%#)', (definition, message) => {
  expect(() => checkAdversary(paging(definition), 'it')).toThrow(message);
});
