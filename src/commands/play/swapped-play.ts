import Fraction from 'fraction.js';
import { z } from 'zod';
import { briefly } from '../../claims/line-text.js';
import { formatCost } from '../../common/numbers.js';
import { WORDS } from '../../common/objective-words.js';
import { namer } from '../../common/steps/own-state.js';
import { describeReply } from '../../common/steps/reply.js';
import { scriptedReferee } from '../../common/steps/rules-referee.js';
import { type SideStep, type Story, storyOf } from '../../common/steps/story.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { formatRatio, type Ratio } from '../../kernel/ratio.js';
import { remembered } from '../../kernel/remembered.js';
import { defineTask } from '../../runtime/job.js';
import { type AttackPlay, type AttackReply, repliesMade } from './attack-play.js';
import { type PlayLine, scoreOf } from './best-line.js';
import { type LoadedOpponent, loadOpponent, opponentSourceSchema } from './load-opponent.js';
import { namesFor } from './names.js';
import type { Opponent } from './opponent.js';
import { replyText } from './reply-text.js';
import type { PlayReview, PlayTarget } from './review.js';
import { horizonOf, roundsSchema } from './rounds.js';

export interface SwappedPlay extends Pick<LoadedOpponent, 'forces' | 'isStrict' | 'hasPolicy'> {
  readonly problem: string;
  readonly story: Story;
  /** Absent in free play. */
  readonly rounds?: number;
  /** Absent in free play, or if it takes long to find. */
  readonly target?: PlayTarget;
  /** As if the sequence ended here. The ratio is null while neither side has paid. */
  readonly totals: { readonly online: string; readonly offline: string; readonly ratio: string | null };
  readonly isRandom: boolean;
  /** Absent once the play is over. */
  readonly request?: number;
  /** What may follow that request, where it is left to chance. */
  readonly odds?: string;
  readonly replies: readonly { readonly step: SideStep; readonly text: string }[];
  /** Present if it was asked for: the best reply, and the score that it leads to after so many rounds in all. */
  readonly hint?: { readonly reply: number; readonly ratio: string; readonly rounds: number };
  readonly review?: PlayReview;
}

/** By opponent, and then by the number of rounds. */
const targets = new WeakMap<Opponent, Map<number, PlayLine | undefined>>();

/** The user as the policy, against an adversary. `choices` are indexes of `replies`. */
export const playSwapped = defineTask({
  name: 'commands/play/swapped-play#playSwapped',
  input: z.intersection(
    opponentSourceSchema,
    z.object({ choices: z.array(z.int().min(0)), hint: z.boolean(), rounds: roundsSchema }),
  ),
  async run({ choices, hint, rounds: asked, ...source }, { budget }): Promise<SwappedPlay> {
    const loaded = await loadOpponent(source, budget);
    const { opponent, model, forces, isStrict, hasPolicy } = loaded;
    const rounds = asked === 'free' ? undefined : (asked ?? opponent.usualRounds);
    if (choices.length > (rounds ?? Infinity)) throw new InputError('the game is over');

    const { story, play, totals, score } = toldPlay(loaded, choices, 'you', budget);
    const isOver = choices.length === rounds || play.request === undefined;
    const best = rounds === undefined ? undefined : targetLine(opponent, rounds, budget);
    const common = {
      problem: loaded.problem.name,
      forces,
      isStrict,
      hasPolicy,
      rounds,
      totals,
      isRandom: opponent.isRandom,
    };
    const target = best && opponent.targetOf(best);
    if (isOver) {
      const said = (moves: readonly number[], time: number): string => replyAt(loaded, moves, time, story.names);
      const did = (moves: readonly number[], time: number): string => `chose to ${said(moves, time)}`;
      const finished = { side: 'policy', moves: choices, score, did, advice: said } as const;
      const review = best && rounds && choices.length > 0 ? opponent.review(finished, best, rounds, budget) : undefined;
      return { ...common, story, target, replies: [], review };
    }

    const odds = opponent.oddsAfter?.(choices.length) ?? [];
    const coming = odds.flatMap(({ request }) => (typeof request === 'number' ? request : []));
    const names = namesFor([play.request, ...coming], model, story.names);
    const wordFor = (request: number | string): string =>
      typeof request === 'number' ? namer(names)(request) : request;
    const advised = hint ? opponent.bestAfter(choices, horizonOf(rounds, choices.length, model), budget) : undefined;
    if (hint && advised === undefined) throw new InputError('a hint takes too long to find here');
    return {
      ...common,
      story: { ...story, names, frames: story.frames.filter(({ part }) => part !== 'end') },
      target,
      request: play.request,
      odds:
        odds.map(({ request, chance }) => `${wordFor(request)} ${briefly(formatRatio(chance))}`).join(', ') ||
        undefined,
      replies: play.replies().map((reply) => described(loaded, play, reply, names)),
      hint: advised && {
        reply: advised.moves[choices.length],
        ratio: formatRatio(advised.score),
        rounds: advised.moves.length,
      },
    };
  },
});

export function targetLine(opponent: Opponent, rounds: number, budget: Budget): PlayLine | undefined {
  const known = targets.get(opponent) ?? new Map<number, PlayLine | undefined>();
  targets.set(opponent, known);
  return remembered(known, rounds, () => opponent.bestAfter([], rounds, budget));
}

interface ToldPlay extends Pick<SwappedPlay, 'story' | 'totals'> {
  readonly play: AttackPlay;
  readonly score: Ratio;
}

/** The play after these choices by a player called `name`, as if the sequence ended there. */
export function toldPlay(loaded: LoadedOpponent, choices: readonly number[], name: string, budget: Budget): ToldPlay {
  const { problem, model, params, opponent, additive } = loaded;
  const { rules } = opponent.start;
  const made = repliesMade(opponent.start, choices);
  const { after: play } = made[choices.length];
  const sequence = made.slice(0, -1).flatMap(({ after }) => after.request ?? []);
  const moves = made.slice(1).map(({ cost, after }) => ({ cost, config: after.config }));
  const player = { name, problem, model, params, referee: scriptedReferee(rules, opponent.start.config, moves) };
  const story = storyOf(player, { prefix: sequence, cycle: [] }, budget, { names: namesFor(sequence, model) });

  const online = new Fraction(moves.reduce((sum, { cost }) => sum + cost, rules.finish(play.config)));
  const offline = model.optimum(sequence, budget).upper;
  const score = scoreOf({ online, offline }, model, additive);
  const ratio = online.equals(0) && offline === 0 ? null : formatRatio(score);
  return {
    story,
    play,
    score,
    totals: { online: formatCost(online, model), offline: formatCost(offline, model), ratio },
  };
}

function described(
  { model }: LoadedOpponent,
  { rules, config, request = 0 }: AttackPlay,
  { cost, after }: AttackReply,
  names: readonly string[],
): SwappedPlay['replies'][number] {
  const step = describeReply(model, rules, config, { request, cost, config: after.config }, names);
  return { step, text: replyText(step, model.layout, namer(names)) };
}

/** Such as `pay 1 (evict b, load d)`. */
function replyAt(loaded: LoadedOpponent, moves: readonly number[], time: number, names: readonly string[]): string {
  const made = repliesMade(loaded.opponent.start, moves.slice(0, time + 1));
  const { step, text } = described(loaded, made[time].after, made[time + 1], names);
  return `${WORDS[loaded.model.objective].verb} ${step.cost}${text && ` (${text})`}`;
}
