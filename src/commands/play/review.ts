import { briefly } from '../../claims/line-text.js';
import { formatRatio, type Ratio } from '../../kernel/ratio.js';
import { compareScores, type PlayLine, type PlaySide } from './best-line.js';

/** The score to reach, which one play of this game is known to have. */
export interface PlayTarget {
  readonly score: string;
  /** Whether no play does better, one may, or it is what the replies that are best on average get on the same draws. */
  readonly basis: 'best' | 'found' | 'average';
}

/** What is said when a game is over. */
export interface PlayReview {
  readonly outcome: 'reached' | 'beaten' | 'missed';
  /** The round that `text` is about, from 1. */
  readonly round?: number;
  readonly text: string;
}

export interface FinishedPlay {
  readonly side: PlaySide;
  readonly moves: readonly number[];
  /** Undefined if the sequence stopped where it may not end. */
  readonly score: Ratio | undefined;
  /** Completes "you ..." for the move of a line in one round, counted from 0. A line may have ended by then. */
  did(moves: readonly number[], time: number): string;
  /** Completes "Better: ..." likewise. */
  advice(moves: readonly number[], time: number): string;
}

/** The best whole line found that starts with these moves. */
type BestAfter = (past: readonly number[]) => PlayLine | undefined;

export function targetOf({ score, isBest }: PlayLine): PlayTarget {
  return { score: formatRatio(score), basis: isBest ? 'best' : 'found' };
}

export function outcomeOf({ side, score }: FinishedPlay, target: Ratio): PlayReview['outcome'] {
  const lead = score === undefined ? -1 : compareScores(side, score, target);
  if (lead === 0) return 'reached';
  return lead > 0 ? 'beaten' : 'missed';
}

/** Reviews a play against an opponent that leaves nothing to chance. */
export function reviewBySearch(play: FinishedPlay, target: PlayLine, bestAfter: BestAfter): PlayReview {
  const outcome = outcomeOf(play, target.score);
  if (outcome === 'beaten') return { outcome, text: 'The target was only the best that a partial search found.' };
  if (outcome === 'reached') {
    const text = target.isBest
      ? 'A full search shows that no play of this game does better.'
      : 'It is the best that a partial search found, so a better play may exist.';
    return { outcome, text };
  }
  const { time, kept, rest } = losingMove(play, target, bestAfter);
  const lost = `Round ${time + 1} lost it: you ${play.did(play.moves, time)}.`;
  const left = time < play.moves.length ? ` ${restText(play, rest)}` : '';
  const better = `Better: ${play.advice(kept.moves, time)}, for ${scoreText(kept.score)}.`;
  return { outcome, round: time + 1, text: `${lost}${left} ${better}` };
}

interface LosingMove {
  readonly time: number;
  /** It reaches the target, and is the same as the play before `time`. */
  readonly kept: PlayLine;
  /** The best line found after the losing move. */
  readonly rest?: PlayLine;
}

/** The best score within reach never improves during a play, so the move that lost the target is found by bisection. */
function losingMove({ side, moves }: FinishedPlay, target: PlayLine, bestAfter: BestAfter): LosingMove {
  const sharedWith = (line: PlayLine): number => {
    const time = moves.findIndex((move, index) => move !== line.moves[index]);
    return time < 0 ? moves.length : time;
  };
  // Ending the play counts as one more move.
  const ended = moves.length + 1;
  let found: LosingMove = { time: sharedWith(target), kept: target };
  let lostBy = ended;
  while (lostBy - found.time > 1) {
    const middle = Math.floor((found.time + lostBy) / 2);
    const line = bestAfter(moves.slice(0, middle));
    if (line === undefined || compareScores(side, line.score, target.score) < 0) {
      [found, lostBy] = [{ ...found, rest: line }, middle];
      continue;
    }
    found = { ...found, time: sharedWith(line), kept: line };
    // A partial search can find here what it missed from a later round.
    if (found.time >= lostBy) [found, lostBy] = [{ ...found, rest: undefined }, ended];
  }
  return found;
}

function restText({ side, score }: FinishedPlay, rest: PlayLine | undefined): string {
  if (rest === undefined) return 'After that, the search found no way to the target.';
  if (rest.isBest) return `A full search shows that ${scoreText(rest.score)} was then the best left.`;
  const best = score !== undefined && compareScores(side, score, rest.score) > 0 ? score : rest.score;
  return `After that, a partial search found nothing better than ${scoreText(best)}.`;
}

function scoreText(score: Ratio): string {
  return briefly(formatRatio(score));
}
