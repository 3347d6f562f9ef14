import { readFile } from 'node:fs/promises';
import type { ReactNode } from 'react';
import type { PlannedPoint } from '../../commands/app/with-points.js';
import type { HuntLine } from '../../commands/hunt/hunt.js';
import type { RatioLine } from '../../commands/ratio/ratio.js';
import type { ReplaySource } from '../../commands/replay/replay-source.js';
import type { Progress } from '../../common/progress.js';
import { commandLine } from '../../io/text/command-line.js';
import { writeAtomically } from '../../io/write-atomically.js';
import type { Size } from '../draw/line.js';
import { Form, type Values } from '../shell/form.js';
import { type Binding, listBinding } from '../shell/keys.js';
import { askWhereToSave } from '../shell/save-form.js';
import type { Screen, Shell } from '../shell/shell.js';
import {
  BOUND_FIELD,
  flagWords,
  requireSubject,
  type SubjectName,
  subjectFields,
  wordsOf,
} from '../shell/subject-fields.js';
import { Work, workBindings } from '../shell/work.js';
import { sweepView } from './sweep-view.js';

type Settings = Values<SubjectName | 'bound' | 'method' | 'time'>;

/** One point of the sweep, and what is known of its ratio. */
export interface Row extends PlannedPoint {
  progress?: Progress;
  line?: RatioLine | HuntLine;
}

export class SweepScreen implements Screen {
  readonly title = 'Sweep';
  readonly purpose =
    'The ratio against a parameter, beside the claimed bound. A ratio after ≥ is only a lower bound, and is plotted with a hollow sign. ↑ is an infinite ratio. To compare policies, part their names with commas.';
  settings: Settings = {
    problem: 'paging',
    policy: 'paging/lru',
    parameters: 'k=2..6 s=2',
    bound: 'k/(k-s+1)',
    method: 'ratio',
    time: '10s',
  };
  rows: Row[] = [];
  selected = 0;
  work?: Work<'ratio' | 'hunt'>;
  #file = '';
  #axis = 0;

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.work?.status === 'running';
  }

  get command(): string {
    return commandOf(this.settings);
  }

  /** The parameters that differ between points. */
  get varying(): string[] {
    const valuesOf = (name: string): unknown[] => this.rows.flatMap(({ spec }) => spec.params[name] ?? []);
    const names = new Set(this.rows.flatMap(({ spec }) => Object.keys(spec.params)));
    return [...names].filter((name) => new Set(valuesOf(name)).size > 1);
  }

  /** The parameter that the plot runs along. */
  get axis(): string | undefined {
    const { varying } = this;
    return varying[this.#axis % varying.length];
  }

  view(size: Size): ReactNode {
    return sweepView(this, size);
  }

  bindings(): Binding[] {
    const { rows, shell, work } = this;
    const source = this.#source();
    const select = (index: number): void => {
      this.selected = index;
    };
    const save = (): void =>
      askWhereToSave(shell, 'sweep.json', async (path) => writeAtomically(path, await readFile(this.#file, 'utf8')));
    const isOnFile = !work?.isActive && work?.status !== 'failed' && rows.some(({ line }) => line?.witness);
    return [
      listBinding('point', this.selected, rows.length, select),
      {
        keys: ['enter'],
        label: 'replay',
        help: "step through the point's witness",
        when: !!source,
        run: () => source && shell.replay(source),
      },
      { keys: ['e'], label: 'edit', help: 'choose the policies, the ranges and the bound', run: () => this.#edit() },
      ...workBindings(work),
      { keys: ['s'], label: 'save', help: 'save the finished sweep, for export and check', when: isOnFile, run: save },
      {
        keys: ['a'],
        label: 'axis',
        help: 'plot against another parameter',
        when: this.varying.length > 1,
        run: () => this.#axis++,
      },
      {
        keys: ['r'],
        label: work ? 'again' : 'start',
        help: 'start afresh, with your files as they are',
        run: () => this.#start(this.settings),
      },
    ];
  }

  /** The proofs are on file once every point is done. */
  #source(): ReplaySource | undefined {
    const { spec, line, names } = this.rows[this.selected] ?? {};
    if (!line?.witness) return undefined;
    const hasProof = this.work?.status === 'done' && this.settings.method !== 'hunt';
    return hasProof
      ? { file: this.#file, index: this.selected, policy: spec.policy }
      : { ...spec, witness: line.witness, names };
  }

  #start(settings: Settings): void {
    const { bound, method, time } = settings;
    const subject = requireSubject(settings);
    this.work?.abandon();
    [this.settings, this.rows, this.selected, this.#file] = [settings, [], 0, this.shell.scratchPath('sweep.json')];
    const options = { ...subject, bound: bound || undefined, time: time || undefined, out: this.#file };
    let finished = 0;
    this.work = new Work(this.shell, method === 'hunt' ? 'hunt' : 'ratio', options, {
      line: (line) => {
        if ('points' in line) this.rows = line.points;
        else this.rows[finished++].line = line;
      },
      progress: (progress) => {
        const row = this.rows.find(({ label }) => label === progress.label);
        if (row !== undefined) row.progress = { ...row.progress, ...progress };
      },
    });
  }

  #edit(): void {
    const advice = 'Give a range or a list, such as k=2..6 or k=2,4,8. A later one may use an earlier: l=0..k-2.';
    this.shell.open(
      new Form<keyof Settings>(this.shell, {
        title: 'New sweep',
        fields: [
          ...subjectFields(this.shell.catalogue, advice),
          BOUND_FIELD,
          {
            name: 'method',
            choices: () => ['ratio', 'hunt'],
            help: () => 'ratio is exact. hunt gives lower bounds, and reaches larger parameters.',
          },
          { name: 'time', help: () => 'The time for each point, such as 10s or 2m.' },
        ],
        values: this.settings,
        action: 'sweep',
        command: commandOf,
        submit: (settings) => this.#start(settings),
      }),
    );
  }
}

function commandOf({ policy, parameters, bound, method, time }: Settings): string {
  return commandLine([
    method === 'hunt' ? 'hunt' : 'ratio',
    policy,
    ...wordsOf(parameters),
    ...flagWords({ bound, time }),
  ]);
}
