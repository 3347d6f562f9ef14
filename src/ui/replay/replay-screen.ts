import type { ReactNode } from 'react';
import type { PotentialTrack } from '../../commands/replay/potential.js';
import type { ReplayedEntry } from '../../commands/replay/replay.js';
import type { ReplaySource, SavedSource } from '../../commands/replay/replay-source.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import { clamp } from '../draw/figures.js';
import type { Size } from '../draw/line.js';
import { type Binding, LEAPS } from '../shell/keys.js';
import { askWhereToSave } from '../shell/save-form.js';
import type { Screen, Shell } from '../shell/shell.js';
import { askWhatToOpen } from './open-form.js';
import { replayView } from './replay-view.js';

const STEPS: Readonly<Record<string, number>> = { left: -1, h: -1, right: 1, l: 1, ' ': 1, ...LEAPS };

export class ReplayScreen implements Screen {
  readonly title = 'Replay';
  readonly purpose =
    'A witness, one request at a time, with the policy and the optimum side by side. Under each request is what either side paid. A + marks what has just come in, and ■ the end of the sequence. On a track, ▼ is the request, ● a server and ○ where one was.';
  reel?: ReplayedEntry;
  /** A frame, or -1 before the first request. */
  time = 0;
  /** Text if the proof could not be confirmed. */
  potential?: PotentialTrack | string;
  busy = false;
  #source?: ReplaySource;
  #seed = 1;
  #loading = new AbortController();

  constructor(private readonly shell: Shell) {}

  get index(): number {
    return this.#saved?.index ?? 0;
  }

  get #saved(): SavedSource | undefined {
    return this.#source && 'file' in this.#source ? this.#source : undefined;
  }

  /** It rejects if the source cannot be replayed. `time` is where to stand afterwards. */
  async load(source: ReplaySource, seed = 1, time = 0): Promise<void> {
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const isSameFile = 'file' in source && source.file === this.#saved?.file;
    if (source !== this.#source && !isSameFile) this.reel = undefined;
    this.busy = true;
    try {
      const reel = await this.shell.backstage.ask('replay', { ...source, seed }, signal);
      if (signal.aborted) return;
      [this.#source, this.#seed, this.reel, this.potential] = [source, seed, reel, undefined];
      this.#goTo(time);
      if (reel.hasPotential && reel.story && 'file' in source) void this.#checkProof(source, signal);
    } catch (thrown) {
      if (!signal.aborted) throw new InputError(`cannot replay: ${messageOf(thrown)}`);
    } finally {
      if (!signal.aborted) this.busy = false;
      this.shell.redraw.now();
    }
  }

  view(size: Size): ReactNode {
    return replayView(this, size);
  }

  bindings(): Binding[] {
    const { reel, shell, time } = this;
    const [source, saved] = [this.#source as ReplaySource, this.#saved as SavedSource];
    const { story, entries = 1, hasAttack = false } = reel ?? {};
    const when = story !== undefined;
    const step = (key: string): void => this.#goTo(time + STEPS[key]);
    const jump = (key: string): void => this.#jump(key === 'down' || key === 'j');
    const toCycle = (): void => this.#goTo(story?.witness.prefix.length ?? 0);
    const turn = (key: string): void => {
      this.load({ ...saved, index: (saved.index + (key === ']' ? 1 : entries - 1)) % entries }).catch(shell.fail);
    };
    const save = (): void =>
      askWhereToSave(shell, 'witness.json', (out) => shell.backstage.ask('save', { ...source, out }));
    const toss = (): void => void this.load(source, this.#seed + 1, time).catch(shell.fail);
    return [
      { keys: Object.keys(STEPS), shown: '←→', label: 'step', help: 'step; also h l, PgUp PgDn, g G', when, run: step },
      { keys: ['up', 'down', 'k', 'j'], shown: '↑↓', label: 'phase', help: 'jump by a phase or turn', when, run: jump },
      { keys: ['c'], label: 'cycle', help: 'go to the cycle', when: !!story?.witness.cycle.length, run: toCycle },
      {
        keys: ['enter'],
        label: 'play',
        help: "play a game's adversary",
        when: hasAttack,
        run: () => shell.duel(saved),
      },
      {
        keys: ['[', ']'],
        shown: '[]',
        label: 'result',
        help: "go through a file's results",
        when: entries > 1,
        run: turn,
      },
      { keys: ['s'], label: 'save', help: 'save it to a file, with its proof if it has one', when: !!reel, run: save },
      {
        keys: ['n'],
        label: 'new run',
        help: "toss a randomized policy's coins again",
        when: !!story?.sampled,
        run: toss,
      },
      { keys: ['o'], label: 'open', help: 'open a file that was saved with --out', run: () => askWhatToOpen(shell) },
    ];
  }

  #goTo(time: number): void {
    this.time = clamp(time, -1, (this.reel?.story?.frames.length ?? 0) - 1);
  }

  #jump(isForward: boolean): void {
    const frames = this.reel?.story?.frames ?? [];
    const starts = frames.flatMap(({ part, turn, phase }, time) => {
      const before = frames[time - 1];
      return part === before?.part && turn === before.turn && phase === before.phase ? [] : time;
    });
    if (isForward) this.#goTo(starts.find((time) => time > this.time) ?? Infinity);
    else this.#goTo(starts.findLast((time) => time < this.time) ?? -1);
  }

  async #checkProof(source: SavedSource, signal: AbortSignal): Promise<void> {
    const potential = await this.shell.backstage.ask('potential', source, signal).catch(messageOf);
    if (signal.aborted) return;
    this.potential = potential;
    this.shell.redraw.now();
  }
}
