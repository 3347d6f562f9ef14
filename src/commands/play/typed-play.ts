import { z } from 'zod';
import { allowedRequests, inputOf, isLegalSequence, requirePrefix, withLegalEnd } from '../../common/legal-input.js';
import { DataRequests } from '../../common/notation/data-requests.js';
import { listedNames, RequestNames } from '../../common/notation/request-names.js';
import { type Story, storyOf } from '../../common/steps/story.js';
import { type SequenceCosts, sequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Model, Params, Subject } from '../../kernel/model.js';
import { isBuiltIn } from '../../registry/problems.js';
import { defineTask } from '../../runtime/job.js';
import { playSourceSchema } from '../replay/replay-source.js';
import { requirePolicy, settingOf } from './play-source.js';
import { LONGEST_FREE_PLAY, roundsSchema, usualRounds } from './rounds.js';

/** After half of this, a randomized policy's expected cost is sampled. */
const SECONDS_FOR_COSTS = 4;
const SEED = 1;
const MOST_LISTED = 16;

/** A policy, and all that the user has typed against it, in power notation. */
export const typedPlaySchema = z.intersection(playSourceSchema, z.object({ typed: z.string(), rounds: roundsSchema }));

interface TypedPlay {
  readonly subject: Subject;
  readonly point: Params;
  readonly sequence: number[];
  readonly names: string[];
  /** Absent in free play. */
  readonly rounds?: number;
}

export async function readTypedPlay(input: z.infer<typeof typedPlaySchema>): Promise<TypedPlay> {
  const setting = await settingOf(input);
  const subject = requirePolicy(setting);
  const { model } = subject;
  const reader = new RequestNames(model);
  const sequence = reader.read(input.typed, subject.params);
  const rounds = input.rounds === 'free' ? undefined : (input.rounds ?? roundsToEnd(model));
  if (rounds !== undefined && sequence.length > rounds) {
    throw new InputError(`that makes ${sequence.length} requests, and the game has ${rounds} rounds`);
  }
  if (sequence.length > LONGEST_FREE_PLAY) {
    throw new InputError(
      `a play is limited to ${LONGEST_FREE_PLAY} requests. For a longer sequence, use worstcase run`,
    );
  }
  requirePrefix(model, sequence);
  return { subject, point: setting.point, sequence, names: reader.names, rounds };
}

/** The usual rounds, or more if no sequence with a request in it may end that soon. */
export function roundsToEnd(model: Model): number {
  const input = inputOf(model);
  const [first] = allowedRequests(input, input.start, model.symmetry.size);
  return Math.max(usualRounds(model), first === undefined ? 0 : withLegalEnd(model, [first]).length);
}

export interface Played {
  readonly story: Story;
  /** If the sequence ended here. */
  readonly costs: SequenceCosts;
  /** The parameters that the user gave, as values. */
  readonly point: Params;
  /** Absent for a user's problem. */
  readonly problem?: string;
  /** Absent in free play. */
  readonly rounds?: number;
  /** What may be typed next, in words. */
  readonly requests: string;
  /** Whether requests are data, in which a space may stand. */
  readonly hasData: boolean;
  /** Whether the problem lets the sequence end here. */
  readonly mayEnd: boolean;
  /** Whether the rounds are used up, or the problem allows no more requests. */
  readonly mustEnd: boolean;
}

export const playTyped = defineTask({
  name: 'commands/play/typed-play#playTyped',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<Played> {
    const { subject, point, sequence, names, rounds } = await readTypedPlay(input);
    const { model, problem } = subject;
    const requests = nextRequests(model, sequence);
    return {
      story: storyOf(subject, { prefix: sequence, cycle: [] }, budget, { names, seed: SEED }),
      costs: costsOfPlay(subject, sequence, budget),
      point,
      problem: isBuiltIn(problem) ? problem.name : undefined,
      rounds,
      requests: requests ?? 'no more may come',
      hasData: DataRequests.of(model) !== undefined,
      mayEnd: isLegalSequence(model, sequence),
      mustEnd: requests === undefined || sequence.length === rounds,
    };
  },
});

export function costsOfPlay(subject: Subject, sequence: readonly number[], budget: Budget): SequenceCosts {
  const optimum = subject.model.optimum(sequence, budget);
  return sequenceCosts(subject, sequence, optimum, SEED, budget.part(SECONDS_FOR_COSTS));
}

/** Undefined if none may come. */
export function nextRequests(model: Model, past: readonly number[]): string | undefined {
  const { freeNames, input, requestNames, symmetry } = model;
  if (freeNames) return 'any names, such as a b c';
  if (input === undefined) {
    if (requestNames !== undefined) return listedNames(requestNames, MOST_LISTED);
    return symmetry.size === Infinity ? 'numbers from 0' : `numbers from 0 to ${symmetry.size - 1}`;
  }
  const state = past.reduce((before, request) => input.next(before, request), input.start);
  const allowed = [...allowedRequests(input, state, symmetry.size)];
  const words = allowed.map((request) => requestNames?.[request] ?? `${request}`);
  return words.length === 0 ? undefined : listedNames(words, MOST_LISTED);
}
