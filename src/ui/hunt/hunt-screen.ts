import type { ReactNode } from 'react';
import type { HuntOptions } from '../../commands/hunt/hunt.js';
import { commandLine } from '../../io/text/command-line.js';
import type { Size } from '../draw/line.js';
import { Form, type Values } from '../shell/form.js';
import type { Binding } from '../shell/keys.js';
import type { Screen, Shell } from '../shell/shell.js';
import {
  BOUND_FIELD,
  flagWords,
  requireSubject,
  type SubjectName,
  subjectFields,
  wordsOf,
} from '../shell/subject-fields.js';
import { workBindings } from '../shell/work.js';
import { Chase } from './chase.js';
import { huntView } from './hunt-view.js';

type Settings = Values<SubjectName | 'bound' | 'strategy' | 'time'>;

const STRATEGIES: Record<NonNullable<HuntOptions['strategy']>, string> = {
  mutate: 'Breeds attacks from the best ones so far. It reaches furthest.',
  exhaustive: 'Tries every lasso, the shortest first.',
  property: 'Draws attacks at random with fast-check, and shrinks them.',
};

export class HuntScreen implements Screen {
  readonly title = 'Hunt';
  readonly purpose =
    'A search for the requests on which a policy does worst. The chart shows the best ratio so far and the claimed bound, with time on a logarithmic scale. A hunt can refute a bound; only the exact ratio can prove one.';
  settings: Settings = {
    problem: 'paging',
    policy: 'paging/lru',
    parameters: 'k=4',
    bound: 'k',
    strategy: 'mutate',
    time: '30s',
  };
  chase?: Chase;
  #dial = 0;

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.chase?.work.status === 'running' || this.chase?.exact?.work.isActive === true;
  }

  get command(): string {
    return commandOf(this.settings);
  }

  /** The `name=value` that + and - change. */
  get dial(): string | undefined {
    const dials = this.#dials();
    return dials.at(this.#dial % dials.length);
  }

  view(size: Size): ReactNode {
    return huntView(this, size);
  }

  bindings(): Binding[] {
    const { chase, shell, dial } = this;
    const source = chase?.source;
    const [pause, stop] = workBindings(chase?.work.isActive ? chase.work : chase?.exact?.work);
    const start = {
      keys: ['r'],
      help: 'start afresh, with your files as they are',
      run: () => this.#start(this.settings),
    };
    const turnDial = (key: string): void => {
      this.#dial += key === 'left' ? -1 : 1;
    };
    return [
      ...(chase ? [] : [{ ...start, label: 'start' }]),
      {
        keys: ['e'],
        label: 'edit',
        help: 'choose the policy, parameters, bound and strategy',
        run: () => this.#edit(),
      },
      pause,
      {
        keys: ['+', '-', '='],
        shown: '+-',
        label: dial?.split('=')[0],
        help: 'change the marked parameter by 1, and hunt again',
        when: !!dial,
        run: (key) => this.#nudge(key === '-' ? -1 : 1),
      },
      { keys: ['x'], label: 'exact', help: 'compute the exact ratio', when: !!chase?.point, run: () => chase?.solve() },
      {
        keys: ['enter'],
        label: 'replay',
        help: "step through the witness; after x, the proof's",
        when: !!source,
        run: () => source && shell.replay(source),
      },
      stop,
      ...(chase ? [{ ...start, label: 'again' }] : []),
      {
        keys: ['left', 'right'],
        shown: '←→',
        label: 'parameter',
        help: 'mark another parameter for + and -',
        when: this.#dials().length > 1,
        run: turnDial,
      },
    ];
  }

  #dials(): string[] {
    return wordsOf(this.settings.parameters).filter((word) => /^\w+=\d+$/.test(word));
  }

  #nudge(step: number): void {
    const nudged = (word: string): string => word.replace(/\d+$/, (value) => String(Math.max(0, Number(value) + step)));
    const words = wordsOf(this.settings.parameters).map((word) => (word === this.dial ? nudged(word) : word));
    this.#start({ ...this.settings, parameters: words.join(' ') });
  }

  #start(settings: Settings): void {
    const { bound, strategy, time } = settings;
    const options = { ...requireSubject(settings), bound: bound || undefined, time: time || undefined };
    this.chase?.abandon();
    this.settings = settings;
    this.chase = new Chase(this.shell, { ...options, strategy: (strategy || undefined) as HuntOptions['strategy'] });
  }

  #edit(): void {
    const strategyHelp = ({ strategy }: Settings): string => new Map(Object.entries(STRATEGIES)).get(strategy) ?? '';
    this.shell.open(
      new Form<keyof Settings>(this.shell, {
        title: 'New hunt',
        fields: [
          ...subjectFields(this.shell.catalogue),
          BOUND_FIELD,
          { name: 'strategy', choices: () => Object.keys(STRATEGIES), help: strategyHelp },
          { name: 'time', help: () => 'How long to hunt, such as 30s or 5m. A refuted bound ends it sooner.' },
        ],
        values: this.settings,
        action: 'hunt',
        command: commandOf,
        submit: (settings) => this.#start(settings),
      }),
    );
  }
}

function commandOf({ policy, parameters, bound, strategy, time }: Settings): string {
  const flags = flagWords({ bound, strategy: strategy === 'mutate' ? undefined : strategy, time });
  return commandLine(['hunt', policy, ...wordsOf(parameters), ...flags]);
}
