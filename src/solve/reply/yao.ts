import type { Budget } from '../../core/budget.js';
import { deriveWorkFunction } from '../../core/offline/derived-work-function.js';
import type { Model } from '../../core/problem.js';
import type { Report } from '../../core/progress.js';
import { formatRatio, ratioOf } from '../../core/ratio.js';
import type { Opponent } from '../../simulate/adversary/opponent.js';
import { asObserved, sourceOf } from '../../simulate/adversary/source.js';
import type { SourceEvidence } from '../../simulate/adversary/source-evidence.js';
import { formatCost } from '../../simulate/sequence-costs.js';
import { type SideProcess, sideProcess } from '../markov/build-process.js';
import { decisionsOf, playerProcess } from '../markov/decisions.js';
import { solveProcess } from '../markov/long-run-rate.js';
import type { Solution } from '../markov/policy-iteration.js';
import type { Reply } from './reply.js';

/**
 * Yao's bound: the least expected cost per request of any policy against the source, over the
 * optimum's. The player knows the requests so far, so its state holds its belief about the source.
 */
export function yaoBound(model: Model, opponent: Opponent, budget: Budget, report: Report): Reply {
  const hidden = sourceOf(opponent, budget);
  const observed = asObserved(hidden, budget);
  // A player who is shown the hidden state can only do better, so the bound stays true.
  const source = observed ?? hidden;

  report({ stage: 'listing the replies' });
  const player = playerProcess(model, source, false, budget);
  const tables = deriveWorkFunction(model.offline);
  const answers = (table: typeof tables.start, request: number) => [tables.advance(table, request)];
  const optimum = sideProcess({ start: tables.start, key: tables.key, answers }, source, budget);

  const states = player.states.length + optimum.states.length;
  report({ stage: 'solving for the expected costs', states });
  const [online, offline] = [solveProcess(player, budget), solveProcess(optimum, budget)];
  const evidence: SourceEvidence = {
    source: source.map((emissions) =>
      emissions.map(({ request, chance, next }) => [request, formatRatio(chance), next]),
    ),
    player: valuesOf(player, online),
    optimum: valuesOf(optimum, offline),
  };
  return {
    lower: ratioOf(online.rates[0], offline.rates[0]),
    exact: observed !== undefined,
    states,
    evidence,
    best: {
      online: formatCost(online.rates[0], model),
      offline: formatCost(offline.rates[0], model),
      decisions: decisionsOf(model, player, online.picks),
    },
  };
}

function valuesOf({ places }: SideProcess, { rates, biases }: Solution): SourceEvidence['player'] {
  return places.map(({ source, key }, state) => [source, key, formatRatio(rates[state]), formatRatio(biases[state])]);
}
