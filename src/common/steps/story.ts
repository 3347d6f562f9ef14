import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import type { Params, Subject } from '../../kernel/model.js';
import { competitiveRatio, type Objective } from '../../kernel/objective.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Layout } from '../../kernel/referee.js';
import { type NameOfRequest, namer, ownLines } from './own-state.js';
import { type SideStep, SideTeller } from './side-step.js';
import { type Step, timelineOf } from './timeline.js';

export type { SideStep };

export type StorySide = 'online' | 'offline';

export interface StoryFrame {
  /** Null in a last frame in which the sequence has ended and what still waited is served. */
  readonly request: number | null;
  readonly part: 'prefix' | 'cycle' | 'suffix' | 'end';
  /** Within the cycle: which turn, from 1. */
  readonly turn?: number;
  /** From 1, where the problem has phases. */
  readonly phase?: number;
  readonly online: SideStep;
  /** The optimum, or the second policy. */
  readonly offline: SideStep;
  /** Of the totals so far, as exact text or `inf`. Null while both are 0. */
  readonly ratio: string | null;
}

/** A witness played out on both sides, as plain data for the app and the exports. */
export interface Story {
  readonly policy: string;
  /** The policy that takes the optimum's place. */
  readonly versus?: string;
  readonly params: Params;
  readonly objective: Objective;
  readonly layout: Layout;
  /** A sentence that says when in a step the pictures are taken, where that is not plain. */
  readonly clock?: string;
  /** By request. One that has no name is shown as its number. */
  readonly names: readonly string[];
  readonly witness: Lasso;
  readonly start: Readonly<Record<StorySide, SideStep>>;
  readonly frames: readonly StoryFrame[];
  /** Whether a side is one seeded run of a randomized policy. */
  readonly sampled: boolean;
}

interface StoryOptions {
  readonly versus?: Subject;
  readonly names?: readonly string[];
  /** How often the cycle is played. */
  readonly turns?: number;
  readonly seed?: number;
}

export function storyOf(subject: Subject, witness: Lasso, budget: Budget, options: StoryOptions = {}): Story {
  const { model } = subject;
  const { versus, names = model.requestNames ?? [], turns = 2, seed } = options;
  const sequence = unroll(witness, turns);

  const nameOf = namer(names);
  const { frames: steps, sampled } = timelineOf(subject, sequence, budget, { seed, versus, nameOf });
  const optimumStart = { cost: 0, picture: model.offline.picture(model.offline.start) };
  const online = new SideTeller(model, nameOf, startOf(subject, nameOf));
  const offline = new SideTeller(versus?.model ?? model, nameOf, versus ? startOf(versus, nameOf) : optimumStart);
  const start = { online: online.latest, offline: offline.latest };

  const phaseStarts = new Set(model.phases?.(sequence));
  let phase = 0;
  const frames = steps.map(({ request, ...step }, time): StoryFrame => {
    budget.tick();
    if (time === 0 || phaseStarts.has(time)) phase++;
    const place = { ...placeOf(time, witness, turns), ...(model.phases && { phase }) };
    const sides = { online: online.tell(request, step.online), offline: offline.tell(request, step.offline) };
    const ratio = runningRatio(model.objective, online.paid, offline.paid);
    return { request, ...(request === null ? { part: 'end' } : place), ...sides, ratio };
  });
  const { name: policy, params } = subject;
  const { objective, layout } = model;
  const clock = clockOf(layout);
  return { policy, versus: versus?.name, params, objective, layout, clock, names, witness, start, frames, sampled };
}

function startOf({ referee }: Subject, nameOf: NameOfRequest): Step {
  if (referee === undefined) return { cost: 0, picture: { held: [] } };
  const state = referee.start();
  return { cost: 0, picture: referee.picture(state), own: ownLines(referee.ownState?.(state), nameOf) };
}

function runningRatio(objective: Objective, online: Fraction, offline: Fraction): string | null {
  return online.equals(0) && offline.equals(0) ? null : formatRatio(competitiveRatio(objective, online, offline));
}

/** When a picture is taken, where that is not plain. */
export function clockOf({ shape }: Layout): string | undefined {
  if (shape !== 'track') return undefined;
  return 'In each step both sides first move, then make an excursion to the request. Servers are shown after the move.';
}

function placeOf(time: number, { prefix, cycle }: Lasso, turns: number): Pick<StoryFrame, 'part' | 'turn'> {
  const intoCycle = time - prefix.length;
  if (intoCycle < 0) return { part: 'prefix' };
  if (intoCycle >= turns * cycle.length) return { part: 'suffix' };
  return { part: 'cycle', turn: Math.floor(intoCycle / cycle.length) + 1 };
}
