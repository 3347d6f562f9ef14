import type { JobEvent, LineOf, OptionsOf } from '../../commands/app/protocol.js';
import type { PlannedPoint } from '../../commands/app/with-points.js';
import type { ShownGameLine } from '../../commands/game/line.js';
import type { HuntLine } from '../../commands/hunt/options.js';
import type { ShownRatioLine } from '../../commands/ratio/line.js';
import type { SavedReplay } from '../../commands/replay/replay-source.js';
import type { Progress } from '../../common/progress.js';
import { JobRun } from './job-run.js';
import type { Shell } from './shell.js';

interface PointLines {
  ratio: ShownRatioLine;
  hunt: HuntLine;
  games: ShownGameLine;
}

export type PointJob = keyof PointLines;
export type PointLine = PointLines[PointJob];

/** One point of a sweep, and what is known of its ratio. */
export interface RunPoint<Line = PointLine> extends PlannedPoint {
  progress?: Progress;
  line?: Line;
}

/** A run of `ratio`, `hunt` or `game`, which collects progress and results by point. */
export class PointsRun<Name extends PointJob = PointJob> extends JobRun<Name> {
  points: RunPoint<PointLines[Name]>[] = [];
  /** Where the job saves its results when it ends. */
  readonly file: string;

  constructor(
    shell: Shell,
    readonly job: Name,
    options: OptionsOf<Name>,
  ) {
    const out = shell.scratchPath(`${job}.json`);
    super(shell, job, { ...options, out }, (event) => this.receive(event as JobEvent<LineOf<PointJob>>));
    this.file = out;
  }

  /** The entry of a point in `file`, once that is written. */
  saved(index: number): SavedReplay | undefined {
    const point = this.points[index];
    if (this.isActive || this.status === 'failed' || entriesOf(point?.line) === 0) return undefined;
    const before = this.points.slice(0, index).reduce((sum, { line }) => sum + entriesOf(line), 0);
    return { file: this.file, index: before, [this.job === 'games' ? 'problem' : 'policy']: point.name };
  }

  protected receive(event: JobEvent<LineOf<PointJob>>): void {
    if ('progress' in event) {
      const point = this.points.find(({ label }) => label === event.progress.label);
      if (point !== undefined) point.progress = { ...point.progress, ...event.progress };
    } else if ('line' in event) {
      if ('points' in event.line) this.points = event.line.points;
      else this.#pointOf(event.line).line = event.line as PointLines[Name];
    }
  }

  /** Lines come in order, but a point that fails or is stopped has none. */
  #pointOf(line: PointLine): RunPoint<PointLines[Name]> {
    const waiting = this.points.slice(this.points.findLastIndex((point) => point.line !== undefined) + 1);
    const fits = ({ subject }: PlannedPoint): boolean =>
      subject.name === ('policy' in line ? line.policy : line.problem) &&
      Object.entries(subject.params).every(([name, value]) => line.params[name] === value);
    return waiting.find(fits) ?? waiting[0];
  }
}

/** A consistency is saved after its robustness, and a hunt that found nothing saves nothing. */
function entriesOf(line: PointLine | undefined): number {
  if (line === undefined) return 0;
  if ('strategy' in line) return (line.witness ?? line.formula) ? 1 : 0;
  return 'underRightPredictions' in line && line.underRightPredictions ? 2 : 1;
}
