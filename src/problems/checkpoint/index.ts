import { z } from 'zod';
import { internPages } from '../../common/intern-pages.js';
import { LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Model, Params, Policy, Problem } from '../../kernel/model.js';
import type { WorkFunction } from '../../kernel/rules.js';
import { noSymmetry, rotations } from '../symmetries.js';
import type { CheckpointTraits } from './contract.js';
import { checkpointOptimum, checkpointSchedule } from './optimum/index.js';
import { follow, halfway, holdback } from './policies/approaching.js';
import { printedRecurrence } from './policies/printed-recurrence.js';
import { checkpointReferee } from './referee.js';
import { offlineRules, playerRules } from './rules.js';
import { type CheckpointSide, Track } from './track.js';
import { CheckpointWorkFunction } from './work-function.js';

const serverCount = z.int().min(1).max(1000);

const params = z.object({
  k: serverCount.describe('servers of the online side'),
  s: serverCount.optional().describe('servers of the offline side; k by default'),
  m: z
    .int()
    .min(1)
    .max(LIMITS.pageNumber)
    .describe('the number of positions: requests are 0 to m - 1, and every server starts at 0'),
  topology: z
    .enum(['circle', 'line', 'anchored'])
    .default('circle')
    .describe(
      'on a circle, position m is 0 again. On a line, a server may restart at 0. An anchored line has one more server that stays at 0',
    ),
  forks: z
    .enum(['both', 'offline', 'none'])
    .default('both')
    .describe('which sides may fork, that is, put a server where another one is for free'),
});

function checkpointModel(given: Params, policy?: Policy & CheckpointTraits): Model {
  const { k, s = k, m, topology, forks } = params.parse(given);
  const track = new Track(m, topology);
  const online: CheckpointSide = { track, servers: k, mayFork: forks === 'both' };
  const offline: CheckpointSide = { track, servers: s, mayFork: forks !== 'none' };
  const page = internPages();
  let workFunction: WorkFunction | undefined;
  return {
    params: { k, s, m, topology, forks },
    objective: 'cost',
    costScale: 1,
    capacity: { online: k, offline: s },
    symmetry: track.circular && policy?.absolute !== true ? rotations(m) : noSymmetry(m),
    page,
    freeNames: false,
    layout: { shape: 'track', length: m, circular: track.circular },
    trace: { optimumParams: { s, m, topology, forks }, usualParams: { s: k } },
    offline: offlineRules(offline),
    // Its table grows as m^s, and a plain run does not need it.
    get workFunction() {
      workFunction ??= new CheckpointWorkFunction(offline);
      return workFunction;
    },
    validate(request) {
      if (request >= 0 && request < m) return;
      const where = track.circular ? 'circle' : 'line';
      throw new InputError(`position ${request} is outside the ${where}: with m=${m} the positions are 0 to ${m - 1}`);
    },
    optimum: (sequence, budget) => checkpointOptimum(offline, sequence, budget),
    schedule: (sequence, budget) => checkpointSchedule(offline, sequence, budget),
    referee: (played, policyParams) => checkpointReferee(online, page, played, policyParams),
    player: () => ({ rules: playerRules(online) }),
  };
}

export const checkpoint: Problem = {
  name: 'checkpoint',
  summary: 'k checkpoints, the servers, move only forward along a computation of m steps (Bern et al.)',
  params,
  resources: { online: 'k', offline: 's' },
  examples: [
    { k: 2, m: 8 },
    { k: 2, m: 16, topology: 'line' },
    { k: 2, m: 16, topology: 'anchored' },
    { k: 1, m: 9 },
    { k: 3, m: 27 },
  ],
  policies: [follow, halfway, holdback, printedRecurrence],
  model: checkpointModel,
};
