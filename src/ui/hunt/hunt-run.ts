import type { JobEvent, LineOf, OptionsOf } from '../../commands/app/protocol.js';
import type { HuntLine } from '../../commands/hunt/options.js';
import type { ReplaySource } from '../../commands/replay/replay-source.js';
import type { LassoFormula } from '../../common/notation/lasso-formula.js';
import type { Lasso } from '../../kernel/lasso.js';
import { PointsRun, type RunPoint } from '../shell/points-run.js';
import type { Shell } from '../shell/shell.js';

const SECONDS_TO_SOLVE = 120;

/** One hunt as it goes, and the exact ratio at the same point if the user asks. */
export class HuntRun extends PointsRun<'hunt'> {
  /** Each new best ratio, with the seconds of search that it took. */
  readonly records: { readonly seconds: number; readonly ratio: string }[] = [];
  witness?: Lasso;
  formula?: LassoFormula;
  exact?: PointsRun<'ratio'>;
  /** As of the latest progress. It leaves out the time that the workers took to start. */
  searchSeconds = 0;
  #searchBegan = 0;

  constructor(
    private readonly shell: Shell,
    private readonly options: OptionsOf<'hunt'>,
  ) {
    super(shell, 'hunt', options);
  }

  get point(): RunPoint<HuntLine> | undefined {
    return this.points.length === 1 ? this.points[0] : undefined;
  }

  /** Whether the exact ratio is known, with a witness. */
  get isSolved(): boolean {
    const solved = this.exact?.points[0]?.line;
    return Boolean(solved?.ratio && solved.witness && this.exact?.saved(0));
  }

  /** What to replay or export: the proof if there is one, and else the hunt's witness. */
  get source(): ReplaySource | undefined {
    const { point, witness } = this;
    if (point === undefined) return undefined;
    const { name: policy, params, names } = point;
    return this.isSolved ? this.exact?.saved(0) : (this.saved(0) ?? (witness && { policy, params, witness, names }));
  }

  solve(): void {
    const { policy, params, bound, strict, additive } = this.options;
    this.exact?.abandon();
    this.exact = new PointsRun(this.shell, 'ratio', {
      policy,
      params,
      bound,
      strict,
      additive,
      time: SECONDS_TO_SOLVE,
    });
  }

  override abandon(): void {
    super.abandon();
    this.exact?.abandon();
  }

  protected override receive(event: JobEvent<LineOf<'hunt'>>): void {
    super.receive(event);
    if ('line' in event && 'points' in event.line) this.#begin();
    if (this.point === undefined) return;
    if ('progress' in event && event.progress.evaluated !== undefined) {
      this.searchSeconds = this.stopwatch.seconds - this.#searchBegan;
    }
    const { line, progress } = this.point;
    const ratio = line?.adjusted ?? line?.ratio ?? progress?.lower;
    if (ratio && ratio !== this.records.at(-1)?.ratio) this.records.push({ seconds: this.searchSeconds, ratio });
    const latest = [line, progress].find((shown) => shown?.witness || shown?.formula);
    if (latest !== undefined) [this.witness, this.formula] = [latest.witness ?? undefined, latest.formula];
  }

  #begin(): void {
    this.#searchBegan = this.stopwatch.seconds;
    if (this.point !== undefined) return;
    this.stop();
    this.shell.fail('a hunt takes one policy, and one value for each parameter. Sweep takes several');
  }
}
