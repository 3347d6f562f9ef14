import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { RatioSearch, type SearchOptions } from '../../src/engines/ratio/ratio-search.js';
import type { OnlineSubject, Params } from '../../src/kernel/model.js';
import { compareRatios, formatRatio, parseRatio } from '../../src/kernel/ratio.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import { noSymmetry } from '../../src/problems/symmetries.js';
import { huntHere } from '../../src/settle/hunt.js';
import { judged } from '../support/ratios.js';
import { subjectOf, unlimited } from '../support/subjects.js';

/** Finite universes, so that they can be solved with no symmetry at all. */
const SMALL: [policy: string, Params, versus?: string][] = [
  ['paging/clock', { k: 2, pages: 4 }],
  ['paging/clock', { k: 3, s: 2, pages: 4 }],
  ['paging/sieve', { k: 3, pages: 4 }],
  ['paging/arc', { k: 2, pages: 4 }],
  ['paging/marking', { k: 2, pages: 4 }],
  ['paging/lru-blocked', { k: 2, l: 1, pages: 4 }],
  ['paging/fifo', { k: 3, pages: 4 }, 'paging/lru'],
  ['paging/lru', { k: 2, l: 1, pages: 4 }, 'paging/lru-lookahead'],
  ['reordering/greedy', { k: 1, r: 3, pages: 4 }],
  ['reordering/greedy-lru', { k: 2, r: 2, pages: 4 }],
  ['reordering/lru', { k: 2, r: 3, pages: 4 }],
  ['reordering/greedy', { k: 1, r: 2, distances: '0,2,3;2,0,1;3,1,0' }],
  ['generalized/landlord', { k: 3, sizes: '1,2,2,1', costs: '1,0.5,4,2' }],
  ['checkpoint/halfway', { k: 2, m: 5 }],
  ['checkpoint/halfway', { k: 1, m: 7 }, 'checkpoint/follow'],
];

const UNBOUNDED: [string, Params][] = [
  ['paging/clock', { k: 3 }],
  ['paging/arc', { k: 2 }],
  ['paging/2q', { k: 3 }],
  ['paging/marking', { k: 2 }],
  ['paging/lru-lookahead', { k: 3, l: 1 }],
  ['reordering/shortest-path', { k: 1, r: 3 }],
  ['reordering/greedy-lru', { k: 3, r: 2, kinds: '1:1,2:1' }],
  ['generalized/lru', { k: 4, s: 3, kinds: '1:1,2:2' }],
  ['checkpoint/halfway', { k: 1, m: 12 }],
];

function answer(subject: OnlineSubject, options: SearchOptions) {
  const upper = new RatioSearch(subject, unlimited, options).solve(() => undefined);
  return upper ? `${formatRatio(upper.ratio)} OPT + ${formatRatio(upper.additive)}` : 'inf';
}

function withoutSymmetry(subject: OnlineSubject) {
  return { ...subject, model: { ...subject.model, symmetry: noSymmetry(subject.model.symmetry.size) } };
}

/** A `catchUp` that promises nothing leaves no state dominated. */
function unpruned(subject: OnlineSubject) {
  const offline = new Proxy(subject.model.offline, {
    get(rules, name) {
      const member = name === 'catchUp' ? () => Infinity : Reflect.get(rules, name);
      return typeof member === 'function' ? member.bind(rules) : member;
    },
  });
  return { ...subject, model: { ...subject.model, offline } };
}

describe('symmetry and pruning never change an answer', () => {
  test.each(SMALL)('%s %j', async (policy, params, rival) => {
    const subject = await subjectOf(policy, params);
    const versus = rival ? await subjectOf(rival, params) : undefined;
    const plain = answer(unpruned(withoutSymmetry(subject)), { versus: versus && withoutSymmetry(versus) });
    expect([answer(subject, { versus }), answer(unpruned(subject), { versus })]).toEqual([plain, plain]);
  });

  test.each(UNBOUNDED)('%s %j, with no cap on the requests', async (policy, params) => {
    const subject = await subjectOf(policy, params);
    expect(answer(subject, {})).toBe(answer(unpruned(subject), {}));
  });
});

describe.each(UNBOUNDED)('the proved bound of %s %j', async (policy, params) => {
  const { upper = '', additive = '', potential, subject } = await judged(policy, params);

  test('is beaten by no hunt', async () => {
    expect(potential).toBeDefined();
    const { best } = await huntHere(() => subject, params, { seed: 1, evals: 100 }, unlimited);
    expect(compareRatios(best?.lower ?? 'inf', parseRatio(upper))).toBeLessThanOrEqual(0);
  });

  test('holds with its constant on random sequences', () => {
    const coin = seededCoin(1);
    const { model } = subject;
    for (let length = 1; length <= 30; length++) {
      const sequence = Array.from({ length }, () =>
        coin(Number.isFinite(model.symmetry.size) ? model.symmetry.size : 5),
      );
      const allowed = new Fraction(upper).mul(model.optimum(sequence, unlimited).upper);
      expect(onlineCost(subject, sequence, unlimited).sub(allowed).div(model.costScale).lte(additive)).toBe(true);
    }
  });
});
