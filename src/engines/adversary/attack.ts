import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { PolicyFault } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine, type MachineState, type Outcome } from '../../kernel/machine.js';
import type { Params } from '../../kernel/params.js';
import { PLAIN } from '../../kernel/referee.js';
import { type OnlineSubject, requireOnline, type Subject } from '../../kernel/subject.js';
import type { Adversary } from './definition.js';
import { AdversaryMachine, adversaryKey } from './opponent.js';
import { settingOf } from './setting.js';

export const DEFAULT_LENGTH = 10_000;

export interface AttackOptions {
  /** For a random source. */
  readonly seed?: number;
  /** The most requests to play while nothing repeats. */
  readonly length?: number;
}

export interface PlayedAttack {
  /** Its cycle is empty if the source is random or nothing repeated. */
  readonly lasso: Lasso;
  /** The user's words for the requests, where a fixed family has any. */
  readonly names: readonly string[];
  /** Set if an adaptive strategy met a randomized policy, and so was shown only its likeliest state. */
  readonly guessed: boolean;
}

/**
 * The requests that an adversary plays against a policy. They never depend on the policy's coin,
 * so they are an oblivious attack. The adversary's own parameters are picked from `params`.
 */
export function attackOf(
  subject: Subject,
  adversary: Adversary,
  params: Params,
  budget: Budget,
  options: AttackOptions = {},
): Lasso {
  const { problem, model } = subject;
  const opponent = new AdversaryMachine(adversary, model, settingOf(adversary, problem, model, params));
  return playAttack(subject, opponent, budget, options).lasso;
}

export function playAttack(
  subject: Subject,
  opponent: AdversaryMachine,
  budget: Budget,
  options: AttackOptions,
): PlayedAttack {
  const { seed = 1, length = DEFAULT_LENGTH } = options;
  if (opponent.kind === 'fixed') return { ...opponent.family(), guessed: false };
  if (opponent.kind === 'random') return { lasso: sample(opponent, seed, length, budget), names: [], guessed: false };
  return pursue(requireOnline(subject, `be watched by the adaptive ${opponent.name}`), opponent, length, budget);
}

function sample(source: AdversaryMachine, seed: number, length: number, budget: Budget): Lasso {
  const coin = seededCoin(seed);
  const prefix: number[] = [];
  for (let stance = source.start(); prefix.length < length; budget.tick()) {
    const thrust = source.draw(stance, coin);
    prefix.push(thrust.request);
    stance = thrust.stance;
  }
  return { prefix, cycle: [] };
}

/** Plays until both sides are back where they once were. */
function pursue(subject: OnlineSubject, strategy: AdversaryMachine, length: number, budget: Budget): PlayedAttack {
  const machine = new Machine(subject, { literal: true, queued: true });
  const requests: number[] = [];
  const timeOf = new Map<string, number>();
  let stance = strategy.start();
  try {
    let { state } = machine.start();
    while (requests.length < length) {
      const shown = likeliest(state);
      const key = `${adversaryKey(stance)}\n${shown.snapshot}`;
      if (timeOf.has(key)) {
        const cycle = requests.splice(timeOf.get(key) ?? 0);
        return { lasso: { prefix: requests, cycle }, names: [], guessed: machine.randomized };
      }
      timeOf.set(key, requests.length);
      const thrust = strategy.react(stance, machine.picture({ ...state, outcomes: [shown] }));
      requests.push(thrust.request);
      stance = thrust.stance;
      state = machine.step(state, { request: thrust.request, tag: PLAIN }).state;
      budget.check();
    }
  } catch (thrown) {
    throw thrown instanceof PolicyFault ? thrown.shownBy(requests) : thrown;
  }
  return { lasso: { prefix: requests, cycle: [] }, names: [], guessed: machine.randomized };
}

function likeliest({ outcomes }: MachineState): Outcome {
  return outcomes.reduce((best, outcome) => (outcome.probability.gt(best.probability) ? outcome : best));
}
