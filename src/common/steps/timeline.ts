import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model, Schedule, Subject } from '../../kernel/model.js';
import { type Action, type Coin, type Picture, PLAIN } from '../../kernel/referee.js';
import type { Rules, WholeResponse } from '../../kernel/rules.js';
import { isLegalSequence, requirePrefix } from '../legal-input.js';
import { seededCoin } from '../seeded-coin.js';
import { type NameOfRequest, type OwnLine, ownLines } from './own-state.js';

const UNSEEN: Picture = { held: [], note: 'unseen' };

/** One arrival, seen from both sides. Costs are in the model's units. */
interface Frame {
  /**
   * The request that arrived. Null in a last frame, in which the sequence has ended and waiting requests are served.
   */
  readonly request: number | null;
  readonly online: Step;
  readonly offline: Step;
}

export interface Timeline {
  readonly frames: readonly Frame[];
  /** Whether a side is one seeded run of a randomized policy. */
  readonly sampled: boolean;
}

interface TimelineOptions {
  readonly seed?: number;
  readonly versus?: Subject;
  /** With it, the steps show each policy's own state. */
  readonly nameOf?: NameOfRequest;
}

/** The policy step by step, beside an optimal schedule or the policy `versus`. The sequence need not be one that may end. */
export function timelineOf(
  subject: Subject,
  sequence: Sequence,
  budget: Budget,
  options: TimelineOptions = {},
): Timeline {
  const { model } = subject;
  const { seed = 1, versus, nameOf } = options;
  requirePrefix(model, sequence);
  const random = seededCoin(seed);
  let sampled = false;
  const coin: Coin = (sides, weights) => {
    sampled ||= sides > 1;
    return random(sides, weights);
  };
  const online = onlineSteps(subject, sequence, coin, budget, nameOf);
  const offline = versus
    ? onlineSteps(versus, sequence, coin, budget, nameOf)
    : offlineSteps(model, shownSchedule(model, sequence, budget), sequence);
  sampled ||= [subject, versus].some((side) => side?.referee === undefined && side?.blackBox?.usesChance(budget));
  const frames = online.map((step, time) => ({
    request: sequence[time] ?? null,
    online: step,
    offline: offline[time],
  }));

  const waited = [online, offline].some((steps) => steps.at(-2)?.picture.waiting?.length || steps.at(-1)?.cost);
  return { frames: waited && isLegalSequence(model, sequence) ? frames : frames.slice(0, -1), sampled };
}

/** A step for each arrival, and one more for finishing. With `nameOf`, the steps show the policy's own state. */
export function onlineSteps(
  subject: Subject,
  sequence: Sequence,
  coin: Coin,
  budget: Budget,
  nameOf?: NameOfRequest,
): Step[] {
  const requests = Array.from(sequence);
  if (subject.referee === undefined) {
    const hits = subject.blackBox?.hits(sequence, budget);
    if (hits !== undefined) return [...hits, 1].map((hit) => ({ cost: 1 - hit, picture: UNSEEN }));
    // An offline algorithm serves only whole sequences, so a step costs what it adds to the run before it.
    const totals = [0, ...requests.map((_, time) => subject.replay(requests.slice(0, time + 1), budget))];
    return totals.map((total, time) => ({ cost: (totals[time + 1] ?? total) - total, picture: UNSEEN }));
  }
  const { referee } = subject;
  const state = referee.start();
  const recorded = (move: () => number): Step => {
    budget.tick();
    const actions: Action[] = [];
    referee.record?.(actions);
    const cost = move();
    const own = nameOf && { own: ownLines(referee.ownState?.(state), nameOf) };
    return { cost, picture: referee.picture(state), ...(referee.record && { actions }), ...own };
  };
  try {
    const steps = requests.map((request) => recorded(() => referee.arrive(state, request, coin, PLAIN)));
    const before = referee.picture(state);
    const end = recorded(() => referee.finish(state, coin));
    // A saved strategy says what finishing costs, and stays as it is.
    return [...steps, end.picture.waiting?.length ? { ...end, picture: finished(before, end.actions) } : end];
  } finally {
    referee.record?.();
  }
}

/** The steps of an optimal schedule, which are `moves` in the model's offline rules, and one more for finishing. */
export function offlineSteps({ offline }: Model, moves: Schedule['moves'], sequence: Sequence): Step[] {
  const configAt = (time: number): unknown => (time < 0 ? offline.start : moves[time].config);
  const steps = moves.map((move, time) =>
    stepByRules(offline, configAt(time - 1), { ...move, request: sequence[time] }),
  );
  return [...steps, stepByRules(offline, configAt(moves.length - 1))];
}

/** An optimal schedule as pictures show it: like a policy, it moves for a request in that request's own step. */
export function shownSchedule(model: Model, sequence: Sequence, budget: Budget): Schedule['moves'] {
  const { moves, onPolicyClock = moves } = model.schedule(sequence, budget);
  return onPolicyClock;
}

/** A whole response under the rules, or without one the end of the sequence. */
export function stepByRules<Config>(rules: Rules<Config>, config: Config, response?: WholeResponse<Config>): Step {
  const actions = rules.actions?.(config, response);
  if (response !== undefined) return { cost: response.cost, picture: rules.picture(response.config), actions };
  return { cost: rules.finish(config), picture: finished(rules.picture(config), actions), actions };
}

/** The picture once the `actions` of finishing have served all that waited. */
function finished({ due: _, ...before }: Picture, actions: readonly Action[] = []): Picture {
  let { held } = before;
  for (const action of actions) {
    if (action.kind === 'evict') held = held.filter((page) => page !== action.request);
    if (action.kind === 'load') held = [...held, action.request].sort((left, right) => left - right);
  }
  return { ...before, held, waiting: [] };
}

/** What one side paid at one arrival, and how it stood afterwards. */
export interface Step {
  /** What it paid. */
  readonly cost: number;
  /** A `Picture` of the side afterwards. */
  readonly picture: Picture;
  /**
   * What it did, in order. Each action has a `kind`, such as `load` or `evict`, and where they apply a `request`, a
   * `cost` or a `text`. Absent for a black box.
   */
  readonly actions?: readonly Action[];
  /** The policy's own state afterwards, as lines with a `label` and a `text`. */
  readonly own?: readonly OwnLine[];
}
