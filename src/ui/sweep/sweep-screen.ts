import { readFile } from 'node:fs/promises';
import type { ReplaySource, SavedReplay } from '../../commands/replay/replay-source.js';
import { writeAtomically } from '../../io/write-atomically.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import type { Line, Size } from '../draw/line.js';
import { commandLines } from '../draw/panel.js';
import { type Exportable, exportBinding } from '../shell/export-form.js';
import { askWhereToSave } from '../shell/file-forms.js';
import type { FormSpec } from '../shell/form.js';
import { jobBindings } from '../shell/job-run.js';
import { JobScreen } from '../shell/job-screen.js';
import type { PointJob, PointsRun } from '../shell/points-run.js';
import { SEARCH_DEFAULTS } from '../shell/search-fields.js';
import { type Binding, bind, Cursor, type Screen } from '../shell/shell.js';
import { DEFAULT_POLICY } from '../shell/subject-fields.js';
import { withOtherRatio } from '../shell/subject-values.js';
import type { SweepState } from './sweep-points.js';
import { launchSweep, type SweepSettings, sweepCommand, sweepForm } from './sweep-settings.js';
import { fitsSideBySide, sweepView } from './sweep-view.js';

const ENTRY_KINDS: Record<PointJob, Exportable['kind']> = { ratio: 'ratio', hunt: 'witness', games: 'game' };

export const SWEEP_DEFAULTS: SweepSettings = {
  ...DEFAULT_POLICY,
  ...SEARCH_DEFAULTS,
  parameters: 'k=2..6 s=2',
  bound: 'k/(k-s+1)',
  method: 'ratio',
  time: '10s',
  'at-least': '',
  robust: '',
};

export class SweepScreen extends JobScreen<keyof SweepSettings, PointsRun> implements Screen {
  readonly title = 'Sweep';
  readonly purpose =
    'The ratio of a policy, or the value of a game, against a parameter. A ratio that is not known exactly is plotted at its lower bound, with a hollow sign. ↑ is an infinite ratio. To compare policies, separate their names with commas.';
  settings = SWEEP_DEFAULTS;
  readonly #cursor = new Cursor();
  /** Counts presses of the key that changes the plot's axis. */
  #axis = 0;
  /** Where there is room for only one of the table and the plot. */
  #prefersPlot = false;
  #isNarrow = false;

  view(size: Size): Line[] {
    const footer = commandLines(sweepCommand(this.settings), size.width);
    const state = this.#state();
    this.#isNarrow = state !== undefined && state.run.points.length > 0 && !fitsSideBySide(state, size.width);
    return [...sweepView(state, this.#prefersPlot, { ...size, height: size.height - footer.length }), ...footer];
  }

  bindings(): Binding[] {
    const { shell, run } = this;
    const { points = [], file = '' } = run ?? {};
    const source = this.#source();
    const save = (): void =>
      askWhereToSave(shell, 'sweep.json', async (path) => writeAtomically(path, await readFile(file, 'utf8')));
    const isOnFile = this.#wholeFile() !== undefined;
    const turnOver = (): void => {
      this.#prefersPlot = !this.#prefersPlot;
    };
    const open = (): void => source && shell.replay(source);
    const otherRatio = (): void => this.start(withOtherRatio(this.settings));
    return [
      ...(run ? [] : [this.startBinding()]),
      this.#cursor.binding('point', points.length),
      bind(['v'], this.#prefersPlot ? 'table' : 'plot', 'show the plot or the table', turnOver, this.#isNarrow),
      bind(['enter'], 'open', "open the point's witness, or a game's strategies", open, !!source),
      this.editBinding('choose the policies or a game, the ranges and the bound'),
      ...jobBindings(run),
      exportBinding(shell, 'export the finished sweep, or one point of it', () => this.#exportables(), isOnFile),
      bind(['s'], 'save', 'save the finished sweep, for export and check', save, isOnFile),
      bind(['a'], 'axis', 'plot against another parameter', () => this.#axis++, this.#axes().length > 1),
      ...(run ? [this.startBinding()] : []),
      bind(['t'], '', 'change between the long-run ratio and the strict one', otherRatio),
    ];
  }

  protected form(): FormSpec<keyof SweepSettings> {
    return sweepForm(this.shell.catalogue);
  }

  protected launch(settings: SweepSettings): PointsRun {
    const run = launchSweep(this.shell, settings);
    [this.#cursor.index, this.#prefersPlot] = [0, false];
    return run;
  }

  #state(): SweepState | undefined {
    const { run, settings } = this;
    const axes = this.#axes();
    const axis = axes[this.#axis % axes.length];
    return run && { run, settings, selected: this.#cursor.index, varying: this.#varying(), axis };
  }

  /** The parameters that differ between points. */
  #varying(): string[] {
    const points = this.run?.points.map(({ params }) => params) ?? [];
    const names = new Set(points.flatMap(Object.keys));
    return [...names].filter((name) => new Set(points.flatMap((params) => params[name] ?? [])).size > 1);
  }

  /** Booleans and choices make series, and only numbers make an axis. */
  #axes(): string[] {
    return this.#varying().filter((name) => this.run?.points.some(({ params }) => typeof params[name] === 'number'));
  }

  /** The selected point's evidence. Until the whole sweep is saved, that is only a witness. */
  #source(): ReplaySource | undefined {
    const { index } = this.#cursor;
    const { line, name = '', params = {}, names } = this.run?.points[index] ?? {};
    const witness = line && 'policy' in line ? line.witness : undefined;
    return this.run?.saved(index) ?? (witness ? { policy: name, params, witness, names } : undefined);
  }

  /** An export takes one file of the user's code, so this is an entry that needs one, if any does. */
  #wholeFile(): SavedReplay | undefined {
    const saved = this.run?.points.flatMap((_, index) => this.run?.saved(index) ?? []) ?? [];
    return saved.find(({ policy = '' }) => pluginPathOf(policy)) ?? saved[0];
  }

  #exportables(): Exportable[] {
    const { job, points } = this.run as PointsRun;
    const source = this.run?.saved(this.#cursor.index);
    const point: Exportable[] = source ? [{ name: 'this point', kind: ENTRY_KINDS[job], source }] : [];
    if (points.length === 1) return point;
    return [{ name: 'the sweep', kind: 'sweep', source: this.#wholeFile() as SavedReplay }, ...point];
  }
}
