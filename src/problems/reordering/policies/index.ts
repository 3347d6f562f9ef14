import type { Policy, Replayer } from '../../../kernel/model.js';
import { blockMarking } from './block-marking.js';
import { greedy } from './greedy.js';
import { greedyLru } from './greedy-lru.js';
import { lookaheadMarking } from './lookahead-marking.js';
import { lru } from './lru.js';
import { marking } from './marking.js';
import { modifiedLru } from './modified-lru.js';
import { restrictedProgram } from './restricted-program.js';
import { shortestPath } from './shortest-path.js';
import { splitCycles } from './split-cycles.js';
import { splitSegments } from './split-segments.js';
import { steppedMarking } from './stepped-marking.js';
import { windowMarking } from './window-marking.js';

export const policies: readonly (Policy | Replayer)[] = [
  greedy,
  splitSegments,
  shortestPath,
  splitCycles,
  greedyLru,
  lru,
  modifiedLru,
  windowMarking,
  steppedMarking,
  lookaheadMarking,
  marking,
  blockMarking,
  restrictedProgram,
];
