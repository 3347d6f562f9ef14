import { briefly, claimedText, verdictText } from '../../claims/line-text.js';
import { type CheckHeading, labelOf, type VerifyLine } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import type { Progress } from '../../common/progress.js';
import { verdictSpan } from '../draw/figures.js';
import { accent, dim, type Line, type Span, toned } from '../draw/line.js';

/** The checks of one run of `verify`, each with its result or its progress. */
export class Checklist {
  headings: readonly CheckHeading[] = [];
  readonly lines: VerifyLine[] = [];
  readonly #finished = new Map<string, VerifyLine>();
  readonly #running = new Map<string, Progress>();
  #isHalted = false;

  finish(line: VerifyLine): void {
    this.lines.push(line);
    this.#finished.set(labelOf(line), line);
  }

  /** Keeps the best ratio, which later reports may leave out. */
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

  /** The results of those checks that have finished. */
  linesOf(checks: readonly DescribedCheck[]): VerifyLine[] {
    return checks.flatMap(({ heading }) => this.lineOf(heading) ?? []);
  }

  /** The place of the first check that fails the run, or else of the first that is refuted. -1 if there is none. */
  firstFailing(checks: readonly DescribedCheck[]): number {
    const lines = checks.map(({ heading }) => this.lineOf(heading));
    const unexpected = lines.findIndex((line) => line?.expected === false);
    return unexpected >= 0 ? unexpected : lines.findIndex((line) => line?.verdict === 'refuted');
  }

  progressOf(heading: CheckHeading): Progress | undefined {
    return this.#running.get(labelOf(heading));
  }

  /** The best value so far. The progress of a trend or a figure is about other ratios, so it is left out. */
  achieved(heading: CheckHeading): string | null {
    const line = this.lineOf(heading);
    if (line !== undefined) return line.achieved;
    return heading.kind === 'trend' || heading.kind === 'figure' ? null : (this.progressOf(heading)?.lower ?? null);
  }

  /** Its parameters, what is claimed, the best ratio so far, and the verdict or the progress. */
  cells(heading: CheckHeading): Line[] {
    const achieved = this.achieved(heading);
    return [
      [heading.point],
      [claimedText({ ...heading, achieved })],
      [briefly(achieved, heading.claimed)],
      [this.status(heading)],
    ];
  }

  status(heading: CheckHeading): Span {
    const [line, progress] = [this.lineOf(heading), this.progressOf(heading)];
    if (line !== undefined) return lineVerdict(line);
    if (progress === undefined) return dim(this.#isHalted ? '· not run' : '· waiting');
    return accent(`● ${progress.done === undefined ? '' : `${Math.floor(progress.done * 100)}% `}${progress.stage}`);
  }
}

/** Red if it fails the run, and yellow for a refutation that the claim records as a known erratum. */
export function lineVerdict(line: VerifyLine): Span {
  const span = verdictSpan(line.verdict, verdictText(line));
  if (!line.expected) return toned('bad', span.text);
  return line.verdict === 'refuted' ? toned('warn', span.text) : span;
}
