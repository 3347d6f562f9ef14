import { expect, it } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { LatestFirst } from '../../../src/problems/cache/latest-first.js';

it.each([1, 32, 33, 1024, 1025, 40_000])('agrees with a plain set of times below %i', (limit) => {
  const coin = seededCoin(limit);
  const [times, plain] = [new LatestFirst(limit), new Set<number>()];
  for (let step = 0; step < 1000; step++) {
    const time = step === 0 ? limit - 1 : coin(limit);
    expect(times.has(time)).toBe(plain.has(time));
    times.add(time);
    plain.add(time);
    while (plain.size > 0 && coin(5) < 2) {
      const latest = Math.max(...plain);
      plain.delete(latest);
      expect(times.takeLast()).toBe(latest);
    }
  }
});
