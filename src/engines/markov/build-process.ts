import type { Budget } from '../../kernel/budget.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import { Machine, type MachineState, type Outcome } from '../../kernel/machine.js';
import type { Picture } from '../../kernel/picture.js';
import { approximate, ZERO } from '../../kernel/ratio.js';
import { PLAIN } from '../../kernel/referee.js';
import type { Move } from '../../kernel/rules.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import { Numbering } from '../adversary/numbering.js';
import type { RequestSource } from '../adversary/source.js';
import type { Event, Option, Process, ProcessState } from './process.js';

const MOST_STATES = 300_000;
const MOST_CHOICES = 2_000_000;
const MOST_POLICY_STATES = 60_000;
const MOST_WAITING = 200;

/** One who answers requests: the player, or the work function. */
export interface Side<Config = unknown> {
  readonly start: Config;
  key(config: Config): string;
  answers(config: Config, request: number): readonly Move<Config>[];
}

export interface SideProcess<Config = unknown> extends Process {
  /** By state. */
  readonly places: readonly { readonly config: Config; readonly key: string; readonly source: number }[];
  /** By choice: what is asked, and one state in which it is. */
  readonly questions: readonly { readonly state: number; readonly request: number }[];
}

/** The side knows its own configuration and the source's state. */
export function sideProcess<Config>(side: Side<Config>, source: RequestSource, budget: Budget): SideProcess<Config> {
  const places = new Numbering<SideProcess<Config>['places'][number]>('states', MOST_STATES);
  const placeOf = (config: Config, sourceState: number): number => {
    const key = side.key(config);
    return places.numberOf(`${sourceState} ${key}`, () => ({ config, key, source: sourceState }));
  };
  const questions = new Numbering<{ state: number; request: number }>('decisions', MOST_CHOICES);
  const odds = source.map((emissions) => emissions.map(({ chance }) => approximate(chance)));
  const states: ProcessState[] = [];
  const choices: Option[][] = [];

  placeOf(side.start, 0);
  for (const [state, place] of places.items.entries()) {
    const events = source[place.source].map(({ request, chance, next }, index): Event => {
      const choice = questions.numberOf(`${request} ${next} ${place.key}`, () => ({ state, request }));
      choices[choice] ??= side.answers(place.config, request).map(({ config, cost }) => ({
        cost,
        next: placeOf(config, next),
      }));
      if (choices[choice].length === 0) throw new InputError(`no legal move serves request ${request}`);
      return { chance, odds: odds[place.source][index], choice };
    });
    states.push({ toll: ZERO, events });
    budget.check();
  }
  return { states, choices, places: places.items, questions: questions.items };
}

/** The Markov chain of a policy, randomized or not, under the source's requests. */
export function policyProcess(subject: OnlineSubject, source: RequestSource, budget: Budget): Process {
  const machine = new Machine(subject, { literal: true, queued: true });
  const places = new Numbering<{ own: MachineState; source: number }>(`states of ${subject.name}`, MOST_POLICY_STATES);
  const placeOf = (outcome: Outcome, sourceState: number): number =>
    places.numberOf(`${sourceState} ${outcome.snapshot}`, () => {
      const own = machine.isolate(outcome).state;
      requireShortQueue(machine.picture(own));
      return { own, source: sourceState };
    });
  const states: ProcessState[] = [];

  placeOf(machine.start().state.outcomes[0], 0);
  for (const place of places.items) {
    let toll = ZERO;
    const events = source[place.source].flatMap((emission) => {
      const { state, cost } = machine.step(place.own, { request: emission.request, tag: PLAIN });
      toll = toll.add(emission.chance.mul(cost));
      return state.outcomes.map((outcome): Event => {
        const chance = emission.chance.mul(outcome.probability);
        return { chance, odds: approximate(chance), choice: placeOf(outcome, emission.next) };
      });
    });
    states.push({ toll, events });
    budget.check();
  }
  return { states, choices: states.map((_, next) => [{ cost: 0, next }]) };
}

/** Under strong lookahead, requests that can repeat for ever make a queue with no bound. */
export function requireShortQueue({ waiting = [] }: Picture): void {
  if (waiting.length <= MOST_WAITING) return;
  throw new LimitReached(
    'size',
    `over ${MOST_WAITING} requests can wait at once, as when repeats never fill a strong lookahead`,
  );
}
