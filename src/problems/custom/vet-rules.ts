import { OutsideWatch } from '../../common/outside-state/watch.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Audit } from '../../kernel/audit.js';
import type { Params } from '../../kernel/model.js';
import type { Move } from '../../kernel/rules.js';
import { renamed } from '../../kernel/symmetry.js';
import { type Definition, problemFault } from './definition.js';
import { type StateNode, StateSpace } from './state-space.js';

const MOST_STEPS = 300;
const MOST_MOVES = 5000;
const WALK_LENGTH = 30;

/**
 * Sets a problem up, and tests on a random walk that its rules answer alike when asked again and when renamed, and keep
 * nothing outside. The audit does the same for every state and request that the checker uses.
 */
export function vettedSpace(definition: Definition, params: Params): { space: StateSpace; audit: Audit } {
  const watch = new OutsideWatch(`problem ${definition.name}`, definition, [definition.requests, definition.start]);
  let space!: StateSpace;
  watch.audit(() => {
    space = watch.call(() => new StateSpace(definition, params), true);
    testingEachUse(space, watch, () => walkAtRandom(space));
  });
  return { space, audit: (pass, doubts) => watch.audit(() => testingEachUse(space, watch, pass), doubts) };
}

function testingEachUse(space: StateSpace, watch: OutsideWatch, pass: () => void): void {
  if (watch.call(() => space.askStart(), true).key !== space.start.key) throw unrepeatable(space, 'start()');
  const tested = new Set<string>();
  const test = (node: StateNode, request: number): void => {
    const use = `${request} ${node.key}`;
    if (tested.has(use)) return;
    tested.add(use);
    // The tests use moves too.
    space.onUse = undefined;
    watch.call(() => requireRepeatable(space, node, request));
    watch.call(() => requireSymmetric(space, node, request));
    space.onUse = test;
  };
  space.onUse = test;
  try {
    pass();
  } finally {
    space.onUse = undefined;
  }
}

function walkAtRandom(space: StateSpace): void {
  const coin = seededCoin(1);
  let node = space.start;
  for (let step = 1, seen = 0; step <= MOST_STEPS && seen < MOST_MOVES; step++) {
    const request = coin(space.requests.length);
    const moves = space.moves(node, request);
    seen += moves.length;
    node = step % WALK_LENGTH === 0 ? space.start : moves[coin(moves.length)].config;
  }
}

function unrepeatable({ definition }: StateSpace, call: string): Error {
  return problemFault(definition, `${call} gave two different answers. It may depend on its arguments alone`);
}

function requireRepeatable(space: StateSpace, node: StateNode, request: number): void {
  const [first, again] = [space.moves(node, request), space.askMoves(node, request)].map(textOf);
  if (first !== again) throw unrepeatable(space, `moves(${space.describeCall(node, request)})`);
  const [cost, costAgain] = [space.finish(node), space.finish(node)];
  if (cost !== costAgain) throw unrepeatable(space, `finish(${space.describe(node.state)})`);
}

function requireSymmetric(space: StateSpace, node: StateNode, request: number): void {
  const differ = (call: string, twin: string): Error =>
    problemFault(space.definition, `its requests are not interchangeable: ${call} is not ${twin} renamed`);
  for (const renaming of space.generators()) {
    const twin = space.rename(node, renaming);
    const twinRequest = renamed(request, renaming);
    const expected = space
      .moves(node, request)
      .map(({ config, cost }) => ({ config: space.rename(config, renaming), cost }));
    if (textOf(space.moves(twin, twinRequest)) !== textOf(expected)) {
      throw differ(`moves(${space.describeCall(twin, twinRequest)})`, `moves(${space.describeCall(node, request)})`);
    }
    if (space.finish(twin) !== space.finish(node)) {
      throw differ(`finish(${space.describe(twin.state)})`, `finish(${space.describe(node.state)})`);
    }
  }
}

/** In order, since a policy sees the order. */
function textOf(moves: readonly Move<StateNode>[]): string {
  return moves.map(({ config, cost }) => `${cost} ${config.key}`).join('\n');
}
