import { requirePrefix } from '../../common/legal-input.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError, PolicyFault } from '../../kernel/errors.js';
import { END } from '../../kernel/evidence.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine, type MachineState, type Outcome } from '../../kernel/machine.js';
import { type Model, type Params, requireOnline, type Subject } from '../../kernel/model.js';
import { PLAIN } from '../../kernel/referee.js';
import { AdversaryMachine, adversaryKey } from './adversary-machine.js';
import type { Adversary } from './definition.js';
import { sampleSaved } from './saved-sample.js';
import { settingOf } from './setting.js';
import { sourceOf } from './source.js';

const DEFAULT_LENGTH = 10_000;

export interface AttackOptions {
  /** For a random source. */
  readonly seed?: number;
  /** The most requests to play while nothing repeats. */
  readonly length?: number;
}

export interface PlayedAttack {
  /** Its cycle is empty if the source is random or nothing repeated. */
  readonly lasso: Lasso;
  /** The problem's names for the requests, or a fixed family's own words. */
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
  { seed = 1, length = DEFAULT_LENGTH }: AttackOptions = {},
): PlayedAttack {
  const { problem, model } = subject;
  const machine = new AdversaryMachine(adversary, model, settingOf(adversary, problem, model, params));
  if (machine.kind === 'fixed') return { ...machine.family(), guessed: false };
  const names = model.requestNames ?? [];
  if (machine.saved) return { lasso: replaySaved(machine, model, seed, length, budget), names, guessed: false };
  if (machine.kind === 'random') return { lasso: sample(machine, seed, length, budget), names, guessed: false };
  const watched = requireOnline(
    subject,
    `be played against ${machine.name}, an adaptive adversary that must see its state`,
  );
  const policy = new Machine(watched, { literal: true, queued: true });
  const lasso = playAdaptive(policy, machine, length, budget);
  return { lasso, names, guessed: policy.randomized };
}

function sample(source: AdversaryMachine, seed: number, length: number, budget: Budget): Lasso {
  const coin = seededCoin(seed);
  const prefix: number[] = [];
  let lastEnd = 0;
  for (let state = source.start(); prefix.length < length; budget.tick()) {
    const { request, next } = source.draw(state, coin);
    if (request === END) break;
    prefix.push(request);
    state = next;
    if (source.mayEnd(state)) lastEnd = prefix.length;
  }
  return endedAt(lastEnd, prefix, source);
}

function replaySaved(source: AdversaryMachine, model: Model, seed: number, length: number, budget: Budget): Lasso {
  const requests = sampleSaved(sourceOf(source, budget), model.symmetry, seededCoin(seed), length, budget);
  requirePrefix(model, requests);
  const { input } = model;
  let [state, lastEnd] = [input?.start, 0];
  for (const [time, request] of requests.entries()) {
    state = input?.next(state, request);
    if (input?.mayEnd(state) ?? true) lastEnd = time + 1;
  }
  return endedAt(lastEnd, requests, source);
}

/** A play that was cut off goes back to the last point at which the sequence may end. */
function endedAt(lastEnd: number, requests: readonly number[], { name }: AdversaryMachine): Lasso {
  if (lastEnd > 0) return { prefix: requests.slice(0, lastEnd), cycle: [] };
  throw new InputError(`adversary ${name} came to no legal end of the sequence in ${requests.length} requests`);
}

/** Plays until both sides are back where they once were, or the sequence ends. */
function playAdaptive(machine: Machine, strategy: AdversaryMachine, length: number, budget: Budget): Lasso {
  const requests: number[] = [];
  const timeOf = new Map<string, number>();
  let own = strategy.start();
  let lastEnd = 0;
  try {
    for (let { state } = machine.start(); requests.length < length; budget.check()) {
      const shown = likeliest(state);
      const key = `${adversaryKey(own)}\n${shown.snapshot}`;
      const earlier = timeOf.get(key);
      if (earlier !== undefined) return { prefix: requests.slice(0, earlier), cycle: requests.slice(earlier) };
      timeOf.set(key, requests.length);
      const { request, next } = strategy.react(own, machine.picture({ ...state, outcomes: [shown] }));
      if (request === END) break;
      requests.push(request);
      own = next;
      if (strategy.mayEnd(own)) lastEnd = requests.length;
      state = machine.step(state, { request, tag: PLAIN }).state;
    }
    return endedAt(lastEnd, requests, strategy);
  } catch (thrown) {
    throw thrown instanceof PolicyFault ? thrown.shownBy(requests) : thrown;
  }
}

function likeliest({ outcomes }: MachineState): Outcome {
  return outcomes.reduce((best, outcome) => (outcome.probability.gt(best.probability) ? outcome : best));
}
