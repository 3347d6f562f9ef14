import { describe, expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { checkpoint } from '../../../src/problems/checkpoint/index.js';
import { leastRotation } from '../../../src/problems/checkpoint/least-rotation.js';
import { PlacementTable } from '../../../src/problems/checkpoint/optimum/placement-table.js';
import { deriveSchedule } from '../../../src/problems/custom/optimum.js';
import { unlimited } from '../../support/subjects.js';
import { afterAnyMoves, afterRequest, bruteForce, keyOf, positionsOf, startingAt } from './brute-force.js';
import { kinds, modelOf, sequences, sideOf } from './instances.js';

describe.each(kinds)('$servers on a $topology of $m, forks $mayFork', (kind) => {
  const model = modelOf(kind);
  const player = model.player().rules;
  const positions = Array.from({ length: kind.m }, (_, position) => position);
  const start = startingAt(new Array(kind.servers).fill(0));
  const placements = [...afterAnyMoves(kind, start).keys()].map(positionsOf);

  test("the offline rules and the player's both reach the optimum", () => {
    for (const sequence of sequences(kind.m, 9, 8)) {
      const best = bruteForce(kind, sequence);
      expect(deriveSchedule(model.offline, sequence, unlimited).cost).toBe(best);
      expect(deriveSchedule(player, sequence, unlimited).cost).toBe(best);
    }
  });

  test('catchUp is the cost of the cheapest moves', () => {
    for (const from of placements) {
      const costs = afterAnyMoves(kind, startingAt(from));
      expect(placements.map((to) => player.catchUp(from, to))).toEqual(placements.map((to) => costs.get(keyOf(to))));
    }
  });

  test("the player's responses are legal, and no other response beats them", () => {
    for (const from of placements) {
      for (const request of positions) {
        const lazy = new Map(player.arrive(from, request).map(({ config, cost }) => [player.key(config), cost]));
        const every = afterRequest(kind, startingAt(from), request);
        expect(afterAnyMoves(kind, lazy)).toEqual(afterAnyMoves(kind, every));
        expect([...lazy].filter(([key, cost]) => every.get(key) !== cost)).toEqual([]);
      }
    }
  });

  test('the work function is that of brute force at every placement', () => {
    const table = new PlacementTable(sideOf(kind), positions);
    let costs = start;
    let config = model.workFunction.start as number[];
    let total = 0;
    for (const request of sequences(kind.m, 31, 30)[30]) {
      costs = afterAnyMoves(kind, afterRequest(kind, costs, request));
      const move = model.workFunction.advance(config, request);
      config = move.config as number[];
      total += move.cost;
      expect(new Map(config.map((cost, rank) => [keyOf(table.positionsOf(rank)), total + cost]))).toEqual(costs);
      expect(Math.min(...config)).toBe(0);
    }
  });
});

test('turning the requests turns the work function, and its canonical form stays', () => {
  const m = 7;
  const { workFunction, symmetry } = checkpoint.model({ k: 2, m });
  const canonical = (config) => workFunction.rename(config, symmetry.name(workFunction.mentions(config)));
  for (let shift = 0; shift < m; shift++) {
    const turn = symmetry.name([(m - shift) % m]);
    let plain = workFunction.start;
    let turned = workFunction.rename(plain, turn);
    for (const request of [3, 6, 1, 1, 5, 0, 4]) {
      plain = workFunction.advance(plain, request).config;
      turned = workFunction.advance(turned, (request + shift) % m).config;
      expect(turned).toEqual(workFunction.rename(plain, turn));
      expect(canonical(turned)).toEqual(canonical(plain));
    }
  }
});

test('a work function that is too large is refused', () => {
  expect(() => checkpoint.model({ k: 3, m: 1000 }).workFunction).toThrow(/3 servers on 1000 positions is too large/);
});

test('leastRotation finds the first of the least rotations', () => {
  const coin = seededCoin(1);
  for (let trial = 0; trial < 2000; trial++) {
    const values = Array.from({ length: 1 + coin(9) }, () => coin(2 + (trial % 2)));
    const rotations = values.map((_, start) => [...values.slice(start), ...values.slice(0, start)].join(''));
    expect(leastRotation(values)).toBe(rotations.indexOf(rotations.toSorted()[0]));
  }
});
