import { expect, test } from 'vitest';
import { strategyGraph } from '../../src/commands/export/strategy/graph.js';
import type { Strategy } from '../../src/kernel/evidence.js';
import { solved } from '../support/games.js';
import { unlimited } from '../support/subjects.js';

test('lists a strategy with what the player holds and pays', async () => {
  const { entry, model } = await solved('generalized', { k: 1, costs: '0.5,0.5' });
  const { states, edges } = strategyGraph(entry.defence as Strategy, model, unlimited);
  expect(states).toEqual(['empty', 'holds 0', 'holds 1']);
  expect(edges.filter(({ from }) => from === 1)).toEqual([
    { from: 1, to: 1, label: '0: pays 0, holds 0', free: true },
    { from: 1, to: 2, label: '1: pays 1/2, holds 1', free: false },
  ]);
});
