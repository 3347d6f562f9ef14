import { briefly } from '../../claims/line-text.js';
import type { PlayTarget } from '../../commands/play/review.js';
import { dim, type Line, lineWidth, strong } from '../draw/line.js';

const GAP = '  ';

const BASES: Record<PlayTarget['basis'], string> = {
  best: 'the best possible',
  found: 'the best found',
  average: 'best replies, same draws',
};

/** `'seeking'` while the search for it runs. */
export type ShownTarget = PlayTarget | 'seeking' | undefined;

interface Score {
  /** Absent in free play, which has a ratio and no target. */
  readonly rounds?: number;
  readonly value: string;
  readonly remarks?: Line;
  readonly target: ShownTarget;
  /** What the two sides have paid. */
  readonly totals?: string;
}

export function scoreLine({ rounds, value, remarks = [], target, totals = '' }: Score, width: number): Line {
  const isGame = rounds !== undefined;
  const score = [strong(`${isGame ? 'score' : 'ratio'} ${value}`), ...remarks];
  const goal = isGame ? targetLine(target, width - lineWidth(score) - GAP.length) : [];
  return fitting([score, goal, [dim(totals)]], width);
}

/** Where room is short, it leaves out what the target rests on. */
function targetLine(target: ShownTarget, width: number): Line {
  if (target === undefined) return [dim('no target was found')];
  if (target === 'seeking') return [dim('looking for the target…')];
  const whole = [strong(`target ${briefly(target.score)}`), dim(` (${BASES[target.basis]})`)];
  return lineWidth(whole) <= width ? whole : whole.slice(0, 1);
}

/** The parts on one line. The first is always there, and the others as far as they fit whole. */
export function fitting([first, ...others]: readonly Line[], width: number): Line {
  let line = first;
  for (const part of others.filter((each) => lineWidth(each) > 0)) {
    const longer = [...line, GAP, ...part];
    if (lineWidth(longer) > width) break;
    line = longer;
  }
  return line;
}

export function roundBadge(played: number, rounds: number | undefined): Line {
  return [rounds === undefined ? 'free play' : `round ${played + 1} of ${rounds}`];
}
