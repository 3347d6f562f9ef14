import type { PlannedPoint } from '../../commands/app/with-points.js';
import type { HuntLine, HuntOptions } from '../../commands/hunt/hunt.js';
import type { RatioLine } from '../../commands/ratio/ratio.js';
import type { ReplaySource } from '../../commands/replay/replay-source.js';
import type { Progress } from '../../common/progress.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Shell } from '../shell/shell.js';
import { Work } from '../shell/work.js';

const SECONDS_TO_SOLVE = 120;

/** One hunt as it goes, and the exact ratio at the same point if the user asks. */
export class Chase {
  readonly work: Work<'hunt'>;
  /** Each new best ratio, with the seconds of search that it took. */
  readonly records: { readonly seconds: number; readonly ratio: string }[] = [];
  point?: PlannedPoint;
  progress?: Progress;
  witness?: Lasso;
  result?: HuntLine;
  exact?: { readonly work: Work<'ratio'>; readonly file: string; progress?: Progress; line?: RatioLine };
  /** The seconds of search at the latest progress. */
  seconds = 0;
  #searchBegan = 0;

  constructor(
    private readonly shell: Shell,
    private readonly options: HuntOptions,
  ) {
    this.work = new Work(shell, 'hunt', options, {
      line: (line) => ('points' in line ? this.#begin(line.points) : this.#end(line)),
      progress: (progress) => this.#advance(progress),
    });
  }

  get best(): string | undefined {
    return this.records.at(-1)?.ratio;
  }

  /** What Replay should open: the proof's witness if there is one, and else the hunt's. */
  get source(): ReplaySource | undefined {
    const { point, witness, exact } = this;
    if (point === undefined) return undefined;
    if (exact?.line?.ratio && !exact.work.isActive) return { file: exact.file, index: 0, policy: point.spec.policy };
    return witness && { ...point.spec, witness, names: point.names };
  }

  solve(): void {
    const { policy, params, bound } = this.options;
    const file = this.shell.scratchPath('ratio.json');
    const options = { policy, params, bound, time: SECONDS_TO_SOLVE, out: file };
    const work = new Work(this.shell, 'ratio', options, {
      line(line) {
        if (!('points' in line)) exact.line = line;
      },
      progress(progress) {
        exact.progress = progress;
      },
    });
    const exact: NonNullable<Chase['exact']> = { work, file };
    this.exact?.work.abandon();
    this.exact = exact;
  }

  abandon(): void {
    this.work.abandon();
    this.exact?.work.abandon();
  }

  #begin(points: readonly PlannedPoint[]): void {
    this.#searchBegan = this.work.seconds;
    if (points.length === 1) this.point = points[0];
    else {
      this.work.stop();
      this.shell.fail('a hunt takes one policy, and one value for each parameter. Sweep takes several');
    }
  }

  #advance(progress: Progress): void {
    if (this.point === undefined) return;
    this.progress = { ...this.progress, ...progress };
    if (progress.evaluated !== undefined) this.seconds = this.work.seconds - this.#searchBegan;
    this.#record(progress.lower, progress.witness);
  }

  #end(line: HuntLine): void {
    if (this.point === undefined) return;
    this.result = line;
    this.#record(line.ratio ?? undefined, line.witness ?? undefined);
  }

  #record(ratio: string | undefined, witness: Lasso | undefined): void {
    this.witness = witness ?? this.witness;
    if (ratio !== undefined && ratio !== this.best) this.records.push({ seconds: this.seconds, ratio });
  }
}
