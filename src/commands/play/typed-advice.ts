import { z } from 'zod';
import { briefly } from '../../claims/line-text.js';
import { assuming } from '../../common/assumptions.js';
import { isLegalSequence } from '../../common/legal-input.js';
import { namer } from '../../common/steps/own-state.js';
import { isSampled } from '../../engines/run/sequence-costs.js';
import { InputError } from '../../kernel/errors.js';
import { compareRatios, formatRatio, parseRatio, ratioText, ZERO } from '../../kernel/ratio.js';
import { defineTask } from '../../runtime/job.js';
import { settleRatio } from '../../settle/ratio.js';
import { namesFor } from './names.js';
import { type FinishedPlay, type PlayReview, type PlayTarget, reviewBySearch, targetOf } from './review.js';
import { horizonOf } from './rounds.js';
import { costsOfPlay, nextRequests, readTypedPlay, typedPlaySchema } from './typed-play.js';
import { worstContinuations } from './worst-continuation.js';

// What the user is told as the adversary: a hint, the target, and the review.

const SECONDS = { hint: 5, target: 4, eachSearchOfReview: 2, longRun: 2 };
const MOST_ADVISED = 16;

export interface Hint {
  /** What to type next. It is empty if ending the game is best. */
  readonly words: readonly string[];
  /** Of the whole sequence, once they are all typed. */
  readonly ratio: string;
}

export const giveHint = defineTask({
  name: 'commands/play/typed-advice#giveHint',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<Hint> {
    const { subject, sequence, names, rounds } = await readTypedPlay(input);
    const { model } = subject;
    if (nextRequests(model, sequence) === undefined) throw new InputError('no more requests may come');
    const fewest = rounds === undefined || sequence.length === 0 ? 1 : 0;
    const search = worstContinuations(subject, budget, SECONDS.hint);
    const line = search(sequence, horizonOf(rounds, sequence.length, model), fewest);
    if (line === undefined) throw new InputError('the search found no way to go on that gives a ratio');
    const nameOf = namer(namesFor(line.moves, model, names));
    return {
      words: line.moves.slice(sequence.length).map((request) => nameOf(request)),
      ratio: formatRatio(line.score),
    };
  },
});

/** With the requests that reach it. */
export type TypedTarget = PlayTarget & { readonly moves: readonly number[] };

/** Null in free play, or if the search finds no sequence that has a ratio. */
export const findTarget = defineTask({
  name: 'commands/play/typed-advice#findTarget',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<TypedTarget | null> {
    const { subject, rounds } = await readTypedPlay(input);
    const line = rounds === undefined ? undefined : worstContinuations(subject, budget, SECONDS.target)([], rounds, 1);
    return line === undefined ? null : { ...targetOf(line), moves: line.moves };
  },
});

/** The policy's long-run ratio in words. Null if it cannot be had quickly, or says nothing. */
export const findLongRun = defineTask({
  name: 'commands/play/typed-advice#findLongRun',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<string | null> {
    const { subject } = await readTypedPlay(input);
    if (subject.referee === undefined) return null;
    const {
      lower = ZERO,
      upper,
      assumes,
    } = settleRatio({ subject }, {}, budget.part(SECONDS.longRun), () => undefined);
    if (compareRatios(lower, ZERO) === 0) return null;
    const isExact = lower === 'inf' || (upper !== undefined && compareRatios(lower, upper) === 0);
    return assuming(`${isExact ? '' : 'at least '}${briefly(formatRatio(lower))}`, assumes);
  },
});

const targetSchema = z.object({ score: ratioText, basis: z.string(), moves: z.array(z.int().min(0)).readonly() });

export const reviewTyped = defineTask({
  name: 'commands/play/typed-advice#reviewTyped',
  input: z.intersection(typedPlaySchema, z.object({ target: targetSchema })),
  async run(input, { budget }): Promise<PlayReview | null> {
    const { subject, sequence, names, rounds = sequence.length } = await readTypedPlay(input);
    const { model } = subject;
    const costs = costsOfPlay(subject, sequence, budget);
    // An estimate could seem to beat a target that nothing beats.
    if (isSampled(costs) || costs.offline === null) return null;

    const wordsOf = (requests: readonly number[]): string =>
      requests.map(namer(namesFor(requests, model, names))).join(' ');
    const play: FinishedPlay = {
      side: 'adversary',
      moves: sequence,
      score: isLegalSequence(model, sequence) ? parseRatio(costs.ratio ?? '0') : undefined,
      did: (moves, time) => (time < moves.length ? `requested ${wordsOf([moves[time]])}` : 'ended the game too soon'),
      advice(moves, time) {
        const more = moves.length > time + MOST_ADVISED ? ' and so on' : '';
        return time < moves.length ? wordsOf(moves.slice(time, time + MOST_ADVISED)) + more : 'end the game there';
      },
    };
    const { moves, score, basis } = input.target;
    const search = worstContinuations(subject, budget, SECONDS.eachSearchOfReview);
    const target = { moves, score: parseRatio(score), isBest: basis === 'best' };
    return reviewBySearch(play, target, (past) => search(past, rounds, 0));
  },
});
