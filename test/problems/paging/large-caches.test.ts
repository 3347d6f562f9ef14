import { expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const coin = seededCoin(1);
const sequence = Array.from({ length: 5000 }, () => coin(1 + coin(400)));
const faults = async (policy: string, k: number) =>
  onlineCost(await subjectOf(policy, { k }), sequence, unlimited).valueOf();

test('PLRU with an index of its ways evicts as a plain tree does', async () => {
  const k = 128;
  const ways: number[] = [];
  const lastUse = new Array(k).fill(-1);
  const victim = (from: number, width: number): number => {
    if (width === 1) return from;
    const latest = (start: number) => Math.max(...lastUse.slice(start, start + width / 2));
    return victim(latest(from) > latest(from + width / 2) ? from + width / 2 : from, width / 2);
  };
  let expected = 0;
  sequence.forEach((page, time) => {
    if (!ways.includes(page)) {
      ways[ways.length < k ? ways.length : victim(0, k)] = page;
      expected++;
    }
    lastUse[ways.indexOf(page)] = time;
  });
  expect(await faults('plru', k)).toBe(expected);
});

test("LFU's heap evicts as a search does", async () => {
  const k = 50;
  const counts = new Map<number, number>();
  let expected = 0;
  for (const page of sequence) {
    const count = counts.get(page) ?? 0;
    if (!counts.delete(page)) expected++;
    if (counts.size === k)
      counts.delete([...counts].reduce((least, entry) => (entry[1] < least[1] ? entry : least))[0]);
    counts.set(page, count + 1);
  }
  expect(await faults('lfu', k)).toBe(expected);
});
