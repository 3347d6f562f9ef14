import type { ReactNode } from 'react';
import type { SavedSource } from '../../commands/replay/replay-source.js';
import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { formatParams, type Params } from '../../kernel/params.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import { countText } from '../draw/figures.js';
import { type Size, wrap } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { Form } from '../shell/form.js';
import type { Binding } from '../shell/keys.js';
import type { Screen, Shell } from '../shell/shell.js';
import { requireSubject, type SubjectValues, subjectFields, wordsOf } from '../shell/subject-fields.js';
import { Work } from '../shell/work.js';
import { Attack } from './attack.js';
import { Defence } from './defence.js';

const SECONDS_TO_SOLVE = 30;

export class PlayScreen implements Screen {
  readonly title = 'Play';
  readonly purpose =
    'Be the adversary: type requests, and watch the ratio of the policy to the optimum. The optimum knows the whole sequence, so its earlier moves can change as you go on. Or swap sides, and make the moves yourself against the optimal adversary.';
  #settings: SubjectValues = { problem: 'paging', policy: 'paging/lru', parameters: 'k=3' };
  #attack?: Attack;
  #defence?: Defence;
  #game?: Work<'game'>;
  /** While it is set, it is shown in place of a play. */
  #waiting?: string;

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.#waiting !== undefined || this.#side?.turns.busy === true;
  }

  get typist(): Screen['typist'] {
    return this.#side === this.#attack ? this.#attack?.typist : undefined;
  }

  get #side(): Attack | Defence | undefined {
    return this.#waiting === undefined ? (this.#defence ?? this.#attack) : undefined;
  }

  /** Someone who is only passing through the screens must not be caught typing. */
  show(): void {
    if (this.#side === undefined && !this.busy) this.#begin(this.#settings, false);
  }

  /** It rejects if the policy cannot be played against. */
  async attack(policy: string, params: Params, isTyping = true, problem = this.#settings.problem): Promise<void> {
    this.#settings = { problem, policy, parameters: formatParams(params) };
    const played = await this.#waitFor('Setting up…', this.shell.backstage.ask('play', { policy, params, typed: '' }));
    [this.#attack, this.#defence] = [new Attack(this.shell, policy, played), undefined];
    this.#attack.isTyping = isTyping;
    // A user's problem is known by its file: the one that holds the policy, or the one in the form.
    const file = pluginPathOf(pluginPathOf(policy) === policy ? problem : policy);
    this.#settings.problem = played.problem.name ?? file ?? '';
    this.shell.redraw.now();
  }

  duel(source: SavedSource): void {
    this.#game?.abandon();
    const answer = this.shell.backstage.ask('duel', { ...source, choices: [], hint: false });
    this.#waitFor('Reading the strategy…', answer).then((duel) => {
      this.#defence = new Defence(this.shell, source, duel);
      this.shell.redraw.now();
    }, this.shell.fail);
  }

  swap(): void {
    if (this.#defence === undefined) this.#solve();
    else {
      this.#defence = undefined;
      this.show();
    }
  }

  view(size: Size): ReactNode {
    const text = this.#waiting ?? 'Press e to choose a policy.';
    return this.#side?.view(size) ?? <Panel {...size} title="Play" lines={wrap(text, inside(size).width)} />;
  }

  bindings(): Binding[] {
    const when = this.typist === undefined && this.#waiting === undefined;
    const isSolving = this.#waiting !== undefined && this.#game?.status === 'running';
    return [
      ...(this.#side?.bindings() ?? []),
      { keys: ['w'], label: 'swap', help: 'swap sides', when: when && !!this.#side, run: () => this.swap() },
      { keys: ['e'], label: 'edit', help: 'choose a policy, and start afresh', when, run: () => this.#edit() },
      { keys: ['c'], label: 'stop', help: 'stop solving the game', when: isSolving, run: () => this.#game?.stop() },
    ];
  }

  async #waitFor<Value>(text: string, answer: Promise<Value>): Promise<Value> {
    this.#waiting = text;
    try {
      return await answer;
    } finally {
      this.#waiting = undefined;
    }
  }

  #begin(settings: SubjectValues, isTyping: boolean): void {
    const { policy, params } = requireSubject(settings);
    this.#settings = settings;
    this.attack(policy, params, isTyping).catch(this.shell.fail);
  }

  #solve(): void {
    const { name, params } = (this.#attack as Attack).played.problem;
    const problem = name ?? this.#settings.problem;
    if (problem === '')
      throw new InputError("to swap sides, name the problem's file: in the form (e), or with --problem");
    const file = this.shell.scratchPath('game.json');
    const solving = `Solving the game for ${problem} ${formatParams(params)}…`;
    const options = { problem, params, time: SECONDS_TO_SOLVE, out: file };
    let isSolved = false;
    this.#waiting = solving;
    this.#game = new Work(this.shell, 'game', options, {
      line: ({ stopped }) => {
        isSolved = true;
        if (stopped) this.shell.say('The game was not solved in full: this is the best adversary found.');
      },
      progress: ({ states = 0, lower = '1' }) => {
        this.#waiting = `${solving}\n\n${countText(states)} states, and the adversary forces at least ${lower}.`;
      },
      end: (error) => {
        this.#waiting = undefined;
        if (isSolved && error === undefined) this.duel({ file, index: 0, problem });
      },
    });
  }

  #edit(): void {
    this.shell.open(
      new Form(this.shell, {
        title: 'New play',
        fields: subjectFields(this.shell.catalogue),
        values: this.#settings,
        action: 'play',
        command: ({ policy, parameters }) => commandLine(['play', policy, ...wordsOf(parameters)]),
        submit: (settings) => this.#begin(settings, true),
      }),
    );
  }
}
