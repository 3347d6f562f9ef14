import { responses, withoutDominated } from '../../core/offline/responses.js';
import type { Configs, Move } from '../../core/offline/rules.js';
import type { Model } from '../../core/problem.js';
import type { Meter } from '../meter.js';

/** What the policy is measured against. */
export interface OfflineSide {
  readonly configs: Configs<unknown>;
  respond(config: unknown, request: number, keyLength: number): readonly Move<unknown>[];
}

/** The optimum itself, which has one response to each request. */
export function optimalSide({ workFunction }: Model, meter: Meter): OfflineSide {
  return {
    configs: workFunction,
    respond(config, request, keyLength) {
      meter.charge(2 + keyLength ** 1.5 / 20);
      return [workFunction.advance(config, request)];
    },
  };
}

/** One offline algorithm, whose moves the search chooses. Its states are far smaller, and it pays at least the optimum. */
export function chosenSide({ offline }: Model, meter: Meter): OfflineSide {
  return {
    configs: offline,
    respond(config, request) {
      const all = responses(offline, config, request);
      meter.charge(8 * all.length);
      const debt = (move: Move<unknown>): number => move.cost + offline.finish(move.config);
      return withoutDominated(offline, all).sort((left, right) => debt(left) - debt(right));
    },
  };
}
