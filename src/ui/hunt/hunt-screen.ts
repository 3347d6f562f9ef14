import type { OptionsOf } from '../../commands/app/protocol.js';
import { InputError } from '../../kernel/errors.js';
import type { Line, Size } from '../draw/line.js';
import { choicesOf } from '../shell/choices.js';
import { type Exportable, exportBinding } from '../shell/export-form.js';
import type { FormField, FormSpec } from '../shell/form.js';
import { jobBindings } from '../shell/job-run.js';
import { JobScreen } from '../shell/job-screen.js';
import {
  ADDITIVE_FIELD,
  BOUND_FIELD,
  LENGTH_FIELD,
  RATIO_FIELD,
  SEARCH_DEFAULTS,
  searchSubjectFields,
} from '../shell/search-fields.js';
import { type Binding, bind, type Screen } from '../shell/shell.js';
import { DEFAULT_POLICY } from '../shell/subject-fields.js';
import {
  huntLength,
  oneOf,
  RATIOS,
  requireSubject,
  searchFlags,
  subjectCommand,
  withOtherRatio,
  wordsOf,
} from '../shell/subject-values.js';
import { HuntRun } from './hunt-run.js';
import { type HuntFormValues, huntView } from './hunt-view.js';

type Strategy = NonNullable<OptionsOf<'hunt'>['strategy']>;

const STRATEGIES: Record<Strategy, string> = {
  mutate: 'Breeds attacks from the best ones so far. It reaches furthest.',
  exhaustive: 'Tries every lasso, the shortest first.',
  property: 'Draws attacks at random with fast-check, and shrinks them.',
};

export const HUNT_DEFAULTS: HuntFormValues = {
  ...DEFAULT_POLICY,
  ...SEARCH_DEFAULTS,
  parameters: 'k=4',
  bound: 'k',
  strategy: 'mutate',
  time: '30s',
};

export class HuntScreen extends JobScreen<keyof HuntFormValues, HuntRun> implements Screen {
  readonly title = 'Hunt';
  readonly purpose =
    'A search for the requests on which a policy does worst. The witness is the worst that it has found, as a lasso. The chart shows the best ratio so far and the claimed bound, with time on a logarithmic scale. A hunt can refute a bound; only the exact ratio can prove one.';
  settings = HUNT_DEFAULTS;
  /** Counts presses of the arrows, which mark a parameter. */
  #mark = 0;

  override get busy(): boolean {
    return super.busy || this.run?.exact?.isActive === true;
  }

  view(size: Size): Line[] {
    return huntView(this, commandOf(this.settings), size);
  }

  bindings(): Binding[] {
    const { run, shell } = this;
    const source = run?.source;
    const [name = ''] = this.marked?.split('=') ?? [];
    const [pause, stop] = jobBindings(run?.isActive ? run : run?.exact);
    const adjust = (key: string): void => this.#adjust(key === '-' ? -1 : 1);
    const replay = (): void => source && shell.replay(source);
    const exportables = (): Exportable[] =>
      source ? [{ name: 'the witness', kind: run.isSolved ? 'ratio' : 'witness', source }] : [];
    const otherRatio = (): void => this.start(withOtherRatio(this.settings));
    const moveMark = (key: string): void => {
      this.#mark += key === 'left' ? -1 : 1;
    };
    return [
      ...(run ? [] : [this.startBinding()]),
      this.editBinding('choose the policy, parameters, bound and strategy'),
      pause,
      bind(['+', '-', '='], name, 'change the marked parameter by 1, and hunt again', adjust, name !== ''),
      bind(['x'], 'exact', 'compute the exact ratio', () => run?.solve(), !!run?.point),
      bind(['enter'], 'replay', "step through the witness; after x, the proof's", replay, !!source),
      stop,
      exportBinding(shell, 'export the witness; after x, the proof', exportables, !!source),
      ...(run ? [this.startBinding()] : []),
      bind(['left', 'right'], 'parameter', 'mark another parameter for + and -', moveMark, this.#adjustable.length > 1),
      bind(['t'], '', 'change between the long-run ratio and the strict one', otherRatio),
    ];
  }

  protected form(): FormSpec<keyof HuntFormValues> {
    const strategyHelp = ({ strategy }: HuntFormValues): string =>
      new Map(Object.entries(STRATEGIES)).get(strategy) ?? '';
    const fields: FormField<keyof HuntFormValues>[] = [
      ...searchSubjectFields(this.shell.catalogue),
      BOUND_FIELD,
      { name: 'strategy', choices: () => choicesOf(STRATEGIES), help: strategyHelp },
      { name: 'time', help: 'How long to hunt, such as 30s or 5m. A refuted bound ends it sooner.' },
      RATIO_FIELD,
      ADDITIVE_FIELD,
      LENGTH_FIELD,
    ];
    return { title: 'New hunt', fields, action: 'hunt', command: commandOf };
  }

  protected launch(settings: HuntFormValues): HuntRun {
    if (settings.policy === '')
      throw new InputError('name a policy. A problem that has none can be solved as a game in Sweep');
    oneOf('ratio', settings.ratio, Object.keys(RATIOS));
    const strategy = oneOf('strategy', settings.strategy, Object.keys(STRATEGIES) as Strategy[]);
    const flags = { ...searchFlags(settings), ...huntLength(settings), strategy };
    return new HuntRun(this.shell, { ...requireSubject(settings), ...flags });
  }

  /** Each `name=value` whose value is a whole number. */
  get #adjustable(): string[] {
    return wordsOf(this.settings.parameters).filter((word) => /^\w+=\d+$/.test(word));
  }

  get marked(): string | undefined {
    return this.#adjustable.at(this.#mark % this.#adjustable.length);
  }

  #adjust(step: number): void {
    const moved = (word: string): string => word.replace(/\d+$/, (value) => String(Math.max(0, Number(value) + step)));
    const words = wordsOf(this.settings.parameters).map((word) => (word === this.marked ? moved(word) : word));
    this.start({ ...this.settings, parameters: words.join(' ') });
  }
}

function commandOf(settings: HuntFormValues): string {
  const strategy = settings.strategy === 'mutate' ? undefined : settings.strategy;
  return subjectCommand('hunt', settings, { ...searchFlags(settings), ...huntLength(settings), strategy });
}
