import type { JobEvent, LineOf, OptionsOf } from '../../commands/app/protocol.js';
import type { PlannedPoint } from '../../commands/app/with-points.js';
import type { HuntLine } from '../../commands/hunt/options.js';
import type { RatioLine } from '../../commands/ratio/line.js';
import type { Progress } from '../../common/progress.js';
import { JobRun } from './job-run.js';
import type { Shell } from './shell.js';

/** One point of a sweep, and what is known of its ratio. */
export interface RunPoint<Line = RatioLine | HuntLine> extends PlannedPoint {
  progress?: Progress;
  line?: Line;
}

type PointLines = { ratio: RatioLine; hunt: HuntLine };

/** A run of `ratio` or `hunt`, which collects progress and results by point. */
export class PointsRun<Name extends keyof PointLines = keyof PointLines> extends JobRun<Name> {
  points: RunPoint<PointLines[Name]>[] = [];
  /** Where the job saves its results, if it was asked to. */
  readonly file: string;
  #finished = 0;

  constructor(shell: Shell, job: Name, options: OptionsOf<Name>) {
    super(shell, job, options, (event) => this.receive(event as JobEvent<LineOf<keyof PointLines>>));
    this.file = options.out ?? '';
  }

  protected receive(event: JobEvent<LineOf<keyof PointLines>>): void {
    if ('progress' in event) {
      const point = this.points.find(({ label }) => label === event.progress.label);
      if (point !== undefined) point.progress = { ...point.progress, ...event.progress };
    } else if ('line' in event) {
      if ('points' in event.line) this.points = event.line.points;
      else this.points[this.#finished++].line = event.line as PointLines[Name];
    }
  }
}
