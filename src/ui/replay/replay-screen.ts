import type { PotentialTrack } from '../../commands/replay/potential.js';
import type { ReplayedEntry } from '../../commands/replay/replay.js';
import type { ReplaySource, SavedReplay } from '../../commands/replay/replay-source.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import { clamp } from '../draw/figures.js';
import type { Line, Size } from '../draw/line.js';
import { type Exportable, exportBinding } from '../shell/export-form.js';
import { askWhatToOpen, askWhereToSave } from '../shell/file-forms.js';
import { type Binding, bind, LONG_STEPS, type Screen, type Shell } from '../shell/shell.js';
import { replayView } from './replay-view.js';

const STEPS: Readonly<Record<string, number>> = { left: -1, right: 1, h: -1, l: 1, ' ': 1, ...LONG_STEPS };

export class ReplayScreen implements Screen {
  readonly title = 'Replay';
  readonly purpose =
    'A witness, one request at a time, with the policy and the optimum side by side. Under each request is what either side paid or gained. A + marks what has just come in, and ■ the end of the sequence. On a track, ▼ is the request, ● a server and ○ where one was.';
  entry?: ReplayedEntry;
  time = 0;
  potential?: PotentialTrack | string;
  busy = false;
  #source?: ReplaySource;
  #seed = 1;
  #loading = new AbortController();

  constructor(private readonly shell: Shell) {}

  get index(): number {
    return this.#saved?.index ?? 0;
  }

  get #saved(): SavedReplay | undefined {
    return this.#source && 'file' in this.#source ? this.#source : undefined;
  }

  /** It rejects if the source cannot be replayed. `time` is the frame to show first. */
  async load(source: ReplaySource, seed = 1, time = 0): Promise<void> {
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const isSameFile = 'file' in source && source.file === this.#saved?.file;
    if (source !== this.#source && !isSameFile) this.entry = undefined;
    this.busy = true;
    try {
      const entry = await this.shell.jobs.ask('replay', { ...source, seed }, signal);
      if (signal.aborted) return;
      [this.#source, this.#seed, this.entry, this.potential] = [source, seed, entry, undefined];
      this.#goTo(time);
      if (entry.hasPotential && entry.story && 'file' in source) void this.#checkProof(source, signal);
    } catch (thrown) {
      if (!signal.aborted) throw new InputError(`cannot replay: ${messageOf(thrown)}`);
    } finally {
      if (!signal.aborted) this.busy = false;
      this.shell.redraw.now();
    }
  }

  view(size: Size): Line[] {
    return replayView(this, size);
  }

  bindings(): Binding[] {
    const { entry, shell, time } = this;
    const [source, saved] = [this.#source as ReplaySource, this.#saved as SavedReplay];
    const { story, entries = 1, hasAttack = false } = entry ?? {};
    const hasStory = story !== undefined;
    const step = (key: string): void => this.#goTo(time + STEPS[key]);
    const jump = (key: string): void => this.#jump(key === 'down' || key === 'j');
    const toCycle = (): void => this.#goTo(story?.witness.prefix.length ?? 0);
    const otherResult = (key: string): void => {
      this.load({ ...saved, index: (saved.index + (key === ']' ? 1 : entries - 1)) % entries }).catch(shell.fail);
    };
    const save = (): void => askWhereToSave(shell, 'witness.json', (out) => shell.jobs.ask('save', { ...source, out }));
    const exportables = (): Exportable[] =>
      entry ? [{ name: 'this result', kind: entry.kind, source, seed: this.#seed }] : [];
    const reseed = (): void => void this.load(source, this.#seed + 1, time).catch(shell.fail);
    return [
      bind(Object.keys(STEPS), 'step', 'step; also h l, PgUp PgDn, g G', step, hasStory),
      bind(['up', 'down', 'k', 'j'], 'phase', 'jump by a phase or turn', jump, hasStory),
      bind(['c'], 'cycle', 'go to the cycle', toCycle, !!story?.witness.cycle.length),
      bind(['enter'], 'play', "play a game's adversary", () => shell.playAgainst(saved), hasAttack),
      bind(['[', ']'], 'result', "go through a file's results", otherResult, entries > 1),
      bind(['s'], 'save', 'save it to a file, with its proof if it has one', save, !!entry),
      exportBinding(shell, 'export it as a page, a figure, a table or a proof', exportables, !!entry),
      bind(['n'], 'new run', "toss a randomized policy's coins again", reseed, !!story?.sampled),
      bind(['o'], 'open', 'open a file that was saved with --out', () => askWhatToOpen(shell)),
    ];
  }

  #goTo(time: number): void {
    this.time = clamp(time, -1, (this.entry?.story?.frames.length ?? 0) - 1);
  }

  #jump(isForward: boolean): void {
    const frames = this.entry?.story?.frames ?? [];
    const starts = frames.flatMap(({ part, turn, phase }, time) => {
      const before = frames[time - 1];
      return part === before?.part && turn === before.turn && phase === before.phase ? [] : time;
    });
    if (isForward) this.#goTo(starts.find((time) => time > this.time) ?? Infinity);
    else this.#goTo(starts.findLast((time) => time < this.time) ?? -1);
  }

  async #checkProof(source: SavedReplay, signal: AbortSignal): Promise<void> {
    const potential = await this.shell.jobs.ask('potential', source, signal).catch(messageOf);
    if (signal.aborted) return;
    this.potential = potential;
    this.shell.redraw.now();
  }
}
