import { formatCost } from '../../common/numbers.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import type { SourceEvidence } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { formatRatio, ratioOf } from '../../kernel/ratio.js';
import { deriveWorkFunction } from '../../kernel/rules.js';
import type { AdversaryMachine } from '../adversary/adversary-machine.js';
import { asObserved, sourceOf } from '../adversary/source.js';
import { decisionsOf, playerProcess } from '../markov/decisions.js';
import { solveProcess } from '../markov/long-run-rate.js';
import type { Solution } from '../markov/policy-iteration.js';
import { type SideProcess, sideProcess } from '../markov/process.js';
import type { SolvedAdversary } from './reply.js';

/**
 * Yao's bound: the least expected cost per request of any policy against the source, over the
 * optimum's. The player knows the requests so far, so its state holds its belief about the source.
 */
export function yaoBound(model: Model, adversary: AdversaryMachine, budget: Budget, report: Report): SolvedAdversary {
  const hidden = sourceOf(adversary, budget);
  const observed = asObserved(hidden, budget);
  // A player who is shown the hidden state can only do better, so the bound stays true.
  const source = observed ?? hidden;

  report({ stage: 'listing the replies' });
  const player = playerProcess(model, source, false, budget);
  const tables = deriveWorkFunction(model.offline);
  const optimum = sideProcess(tables, (table, request) => [tables.advance(table, request)], source, budget);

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

function valuesOf({ labels }: SideProcess, { rates, biases }: Solution): SourceEvidence['player'] {
  return labels.map(({ source, key }, state) => [source, key, formatRatio(rates[state]), formatRatio(biases[state])]);
}
