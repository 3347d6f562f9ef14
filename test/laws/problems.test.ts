import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deriveWorkFunction, responses, type WorkFunction } from '../../src/kernel/rules.js';
import { renamed } from '../../src/kernel/symmetry.js';
import { cheapestService } from '../../src/problems/cheapest-service.js';
import { unlimited } from '../support/subjects.js';
import { models, sequences } from './cases.js';

function advanced(workFunction: WorkFunction, sequence: number[], from = workFunction.start) {
  let config = from;
  let cost = 0;
  for (const request of sequence) {
    const move = workFunction.advance(config, request);
    config = move.config;
    cost += move.cost;
  }
  return { config, total: cost + workFunction.finish(config) };
}

describe.each(models)('$label', ({ model }) => {
  const { offline, symmetry, workFunction } = model;
  const onAnySequence = (law: (sequence: number[]) => void) =>
    fc.assert(fc.property(sequences(model), law), { seed: 1, numRuns: 30 });

  test('the optimum and both work functions equal an unpruned search', () => {
    onAnySequence((sequence) => {
      const searched = cheapestService(offline, offline.start, sequence);
      expect(model.optimum(sequence, unlimited)).toMatchObject({ lower: searched, upper: searched });
      expect(advanced(workFunction, sequence).total).toBe(searched);
      expect(advanced(deriveWorkFunction(offline), sequence).total).toBe(searched);
    });
  });

  test.runIf(offline.numericKey)('numeric keys tell the same configurations apart as keys', () => {
    const pairs = new Map();
    onAnySequence((sequence) => {
      for (const { config } of model.schedule(sequence, unlimited).moves) {
        const numbers = [];
        offline.numericKey(config, numbers);
        pairs.set(offline.key(config), numbers.join());
      }
    });
    expect(new Set(pairs.values()).size).toBe(pairs.size);
  });

  test('the schedule is legal and costs the optimum', () => {
    onAnySequence((sequence) => {
      const { moves, cost } = model.schedule(sequence, unlimited);
      expect(moves).toHaveLength(sequence.length);
      let config = offline.start;
      for (const [time, move] of moves.entries()) {
        const legal = responses(offline, config, sequence[time]).map(
          (each) => `${offline.key(each.config)} ${each.cost}`,
        );
        expect(legal).toContain(`${offline.key(move.config)} ${move.cost}`);
        config = move.config;
      }
      expect(moves.reduce((sum, move) => sum + move.cost, offline.finish(config))).toBe(cost);
      expect(cost).toBe(model.optimum(sequence, unlimited).upper);
    });
  });

  test('a renamed work function goes on alike', () => {
    onAnySequence((sequence) => {
      const { config } = advanced(workFunction, sequence.slice(0, 6));
      const rest = sequence.slice(6);
      const renaming = symmetry.name([...rest.toReversed(), ...workFunction.mentions(config)]);
      expect(symmetry.admits(renaming)).toBe(true);
      const renamedRest = rest.map((request) => renamed(request, renaming));
      const afterRenaming = advanced(workFunction, renamedRest, workFunction.rename(config, renaming));
      expect(afterRenaming.total).toBe(advanced(workFunction, rest, config).total);
    });
  });
});
