import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const requestsOf = (digits: string) => [...digits].map((digit) => Number.parseInt(digit, 36));

// The values come from independent simulators.
test.each([
  ['lru', { k: 7, s: 6 }, '15', 13, '3645436300135031317425020072215630110110607004730215666062745474211251'],
  ['mru', { k: 5, s: 4 }, '31', 29, '6317732300633572317871829126305867926288962400950586300001119423845076'],
  ['fifo', { k: 8, s: 7 }, '32', 25, '5982c83591ad11677141216a2754c319905c5bd1bf0379d3f00f32c9dad2305afc8ffe'],
  ['lifo', { k: 4, s: 3 }, '23', 23, '0213042341342224021320042032404003132131413023010431413200320002214304'],
  [
    'lru-lookahead',
    { k: 3, s: 2, l: 1 },
    '15',
    29,
    '1211102312132011022000333031201021030201120333133231331213211330231001',
  ],
  [
    'lru-blocked',
    { k: 5, s: 4, l: 1 },
    '30',
    26,
    '6381104615188037063633610276131334560445530470567825542134248171008262',
  ],
  ['fwf', { k: 8, s: 7 }, '39', 21, '459a7116871b621926626b685b368a87883b07a9357010b1634910673512283805888a'],
  ['clock', { k: 4, s: 3 }, '31', 30, '5304340561633705342320636002440373645644536006221127171567133426361564'],
  ['sieve', { k: 5, s: 4 }, '33', 26, '4741411426427159659592355519742217485966559490563305784441827364309720'],
  ['plru', { k: 8, s: 7 }, '42', 28, '7fd295a940876fa3fab56d76442909004f95ca2fbc744d70c342b3c7aed22d61caaf0f'],
  ['2q', { k: 5, s: 4 }, '35', 25, '7876124583838556144067152132628526284747410151013076041022152435473355'],
  ['arc', { k: 4, s: 3 }, '29', 25, '4055235515234445244025140124222434042521050541512132121204450152404431'],
  ['marking', { k: 4, s: 3 }, '119/12', 9, '335051655054545435436303'],
  ['marking-lookahead', { k: 5, s: 4, l: 1 }, '97/12', 9, '511112532413210550215430'],
  ['random', { k: 3, s: 2 }, '1415934793/129140163', 12, '342303020321231412234244'],
  ['random-blocked', { k: 4, s: 3, l: 2 }, '254/27', 9, '013353505305240234252142'],
])('%s at %o pays %s against %d', async (policy, params, online, offline, digits) => {
  const subject = await subjectOf(policy, params);
  expect(onlineCost(subject, requestsOf(digits), unlimited).toFraction()).toBe(online);
  expect(subject.model.optimum(requestsOf(digits), unlimited).lower).toBe(offline);
});

test('LFU equals a plain scan for the least count', async () => {
  const subject = await subjectOf('lfu', { k: 5 });
  const law = fc.property(fc.array(fc.nat(8), { maxLength: 80, size: 'max' }), (sequence) => {
    const countsByRecency = new Map<number, number>();
    let faults = 0;
    for (const page of sequence) {
      const count = countsByRecency.get(page) ?? 0;
      if (count === 0 && ++faults > 5) countsByRecency.delete([...countsByRecency].sort((a, b) => a[1] - b[1])[0][0]);
      countsByRecency.delete(page);
      countsByRecency.set(page, count + 1);
    }
    return onlineCost(subject, sequence, unlimited).equals(faults);
  });
  fc.assert(law, { seed: 1 });
});

test('S3-FIFO keeps a page that was hit twice, and drops one that was hit once', async () => {
  const subject = await subjectOf('s3-fifo', { k: 3 });
  expect(onlineCost(subject, requestsOf('0001230'), unlimited).valueOf()).toBe(4);
  expect(onlineCost(subject, requestsOf('001230'), unlimited).valueOf()).toBe(5);
});

test('Belady equals a plain scan for the furthest use, on sequences long enough to sweep its heap', async () => {
  const { model } = await subjectOf('lru', { k: 3 });
  const law = fc.property(fc.array(fc.nat(4), { minLength: 300, maxLength: 400 }), (sequence) => {
    let cached: number[] = [];
    let faults = 0;
    for (const [time, page] of sequence.entries()) {
      if (cached.includes(page)) continue;
      const nextUse = (other: number) => [...sequence, other].indexOf(other, time);
      cached = [page, ...cached.sort((a, b) => nextUse(a) - nextUse(b)).slice(0, 2)];
      faults++;
    }
    return model.optimum(sequence, unlimited).lower === faults;
  });
  fc.assert(law, { seed: 1, numRuns: 20 });
});
