import { briefly, claimedText, verdictText } from '../../claims/line-text.js';
import { type CheckHeading, labelOf, type VerifyLine } from '../../claims/verify-line.js';
import type { Progress } from '../../common/progress.js';
import { verdictSpan } from '../draw/figures.js';
import { accent, dim, type Line, type Span, toned } from '../draw/line.js';

/** How each check of a `verify` stands. */
export class Checklist {
  readonly lines: VerifyLine[] = [];
  readonly #finished = new Map<string, VerifyLine>();
  readonly #running = new Map<string, Progress>();
  #isHalted = false;

  finish(line: VerifyLine): void {
    this.lines.push(line);
    this.#finished.set(labelOf(line), line);
  }

  /** A later stage need not repeat the best ratio. */
  advance(progress: Progress): void {
    this.#running.set(progress.label, {
      ...progress,
      lower: progress.lower ?? this.#running.get(progress.label)?.lower,
    });
  }

  /** The run has ended, so whatever has no line now will get none. */
  halt(): void {
    this.#isHalted = true;
    this.#running.clear();
  }

  lineOf(heading: CheckHeading): VerifyLine | undefined {
    return this.#finished.get(labelOf(heading));
  }

  progressOf(heading: CheckHeading): Progress | undefined {
    return this.#running.get(labelOf(heading));
  }

  /** On the way to a trend's exponent or a figure, the engines report ratios of other things. */
  achieved(heading: CheckHeading): string | null {
    const line = this.lineOf(heading);
    if (line !== undefined) return line.achieved;
    return heading.kind === 'trend' || heading.kind === 'figure' ? null : (this.progressOf(heading)?.lower ?? null);
  }

  /** Its parameters, what is claimed, the best ratio so far, and the verdict or the progress. */
  cells(heading: CheckHeading): Line[] {
    return [[heading.point], [claimedText(heading)], [briefly(this.achieved(heading))], [this.#standing(heading)]];
  }

  #standing(heading: CheckHeading): Span {
    const [line, progress] = [this.lineOf(heading), this.progressOf(heading)];
    if (line !== undefined) return lineVerdict(line);
    if (progress === undefined) return dim(this.#isHalted ? '· not run' : '· waiting');
    return accent(`● ${progress.done === undefined ? '' : `${Math.floor(progress.done * 100)}% `}${progress.stage}`);
  }
}

/** A recorded erratum is not an alarm, and anything that fails the run is. */
export function lineVerdict(line: VerifyLine): Span {
  const span = verdictSpan(line.verdict, verdictText(line));
  if (!line.expected) return toned('bad', span.text);
  return line.verdict === 'refuted' ? toned('warn', span.text) : span;
}
