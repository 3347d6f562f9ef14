import type { PotentialTrack } from '../../commands/replay/potential.js';
import type { ReplayedEntry } from '../../commands/replay/replay.js';
import type { PlaySource, ReplaySource, SavedReplay } from '../../commands/replay/replay-source.js';
import type { StoryFrame } from '../../common/steps/story.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import { clamp } from '../draw/figures.js';
import type { Line, Size } from '../draw/line.js';
import { type Exportable, exportBinding } from '../shell/export-form.js';
import { askWhatToOpen, askWhereToSave } from '../shell/file-forms.js';
import { type Binding, bind, LONG_STEPS, type Screen, type Shell } from '../shell/shell.js';
import { Autoplay } from './autoplay.js';
import { replayView } from './replay-view.js';

const STEPS: Readonly<Record<string, number>> = { left: -1, right: 1, h: -1, l: 1, ' ': 1, ...LONG_STEPS };
const FIRST_TURNS = 2;
/** Turns are added only up to this many steps. */
const MOST_STEPS = 5000;

export class ReplayScreen implements Screen {
  readonly title = 'Replay';
  readonly purpose =
    'A witness, one request at a time, with the policy and the optimum side by side. Under each request is what either side paid or gained. A + marks what has just come in, and ■ the end of the sequence. A policy has its own state below its cache. A request in a window that is due in 1 must be served when the next one arrives. On a track, ▼ is the request, ● a server after its move, ○ where one was, and ═ the excursion.';
  entry?: ReplayedEntry;
  time = 0;
  potential?: PotentialTrack | string;
  #isLoading = false;
  #turns = FIRST_TURNS;
  readonly #autoplay = new Autoplay(
    () => this.#playOn(),
    () => this.shell.redraw.now(),
  );
  #source?: ReplaySource;
  #seed = 1;
  #loading = new AbortController();

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.#isLoading || this.#autoplay.isOn;
  }

  get index(): number {
    return this.#saved?.index ?? 0;
  }

  get #saved(): SavedReplay | undefined {
    return this.#source && 'file' in this.#source ? this.#source : undefined;
  }

  /** It rejects if the source cannot be replayed. `time` is the frame to show first. */
  load(source: ReplaySource, seed = 1, time = 0): Promise<void> {
    this.#autoplay.stop();
    return this.#load(source, seed, FIRST_TURNS, time);
  }

  async #load(source: ReplaySource, seed: number, turns: number, time?: number): Promise<void> {
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const isSameFile = 'file' in source && source.file === this.#saved?.file;
    if (source !== this.#source && !isSameFile) this.entry = undefined;
    // The same witness has the same ratio, however many turns are shown.
    const known = source === this.#source ? this.entry : undefined;
    this.#isLoading = true;
    try {
      const loaded = await this.shell.jobs.ask('replay', { ...source, seed, turns, storyOnly: !!known }, signal);
      if (signal.aborted) return;
      const entry = known ? { ...known, story: loaded.story } : loaded;
      this.#turns = turns;
      [this.#source, this.#seed, this.entry, this.potential] = [source, seed, entry, undefined];
      this.#goTo(time ?? this.time);
      if (entry.hasPotential && entry.story && 'file' in source) void this.#checkProof(source, signal);
    } catch (thrown) {
      if (!signal.aborted) throw new InputError(`cannot replay: ${messageOf(thrown)}`);
    } finally {
      if (!signal.aborted) this.#isLoading = false;
      this.shell.redraw.now();
    }
  }

  view(size: Size): Line[] {
    return replayView(this, size);
  }

  bindings(): Binding[] {
    const { entry, shell, time } = this;
    const [source, saved] = [this.#source as ReplaySource, this.#saved as SavedReplay];
    const { story, entries = 1, side = 'adversary' } = entry ?? {};
    const hasStory = story !== undefined;
    const step = (key: string): void => this.#goByHand(time + STEPS[key]);
    const jump = (key: string): void => this.#jump(key === 'down' || key === 'j');
    const toCycle = (): void => this.#goByHand(story?.witness.prefix.length ?? 0);
    const otherResult = (key: string): void => {
      this.load({ ...saved, index: (saved.index + (key === ']' ? 1 : entries - 1)) % entries }).catch(shell.fail);
    };
    const save = (): void => askWhereToSave(shell, 'witness.json', (out) => shell.jobs.ask('save', { ...source, out }));
    const exportables = (): Exportable[] =>
      entry ? [{ name: 'this result', kind: entry.kind, source, seed: this.#seed }] : [];
    const play = (): void => shell.play(playSourceOf(source), side);
    const reseed = (): void => void this.#load(source, this.#seed + 1, this.#turns).catch(shell.fail);
    const hasCycle = !!story?.witness.cycle.length;
    const autoplay = (): void => (this.#autoplay.isOn ? this.#autoplay.stop() : this.#startAutoplay());
    const turns = (key: string): void => this.#changeTurns(key !== '-');
    return [
      bind(Object.keys(STEPS), 'step', 'step; also h l, PgUp PgDn, g G', step, hasStory),
      bind(
        ['a'],
        this.#autoplay.isOn ? 'pause' : 'auto',
        'play by itself, adding turns; again to pause',
        autoplay,
        hasStory,
      ),
      bind(['+', '-', '='], 'turns', 'double or halve the turns of the cycle, and go to the end', turns, hasCycle),
      bind(['up', 'down', 'k', 'j'], 'phase', 'jump by a phase or turn', jump, hasStory),
      bind(['c'], 'cycle', 'go to the cycle', toCycle, hasCycle),
      bind(['enter'], 'play', 'play it yourself, against its adversary or its policy', play, !!entry),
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

  #goByHand(time: number): void {
    this.#autoplay.stop();
    this.#goTo(time);
  }

  /** Twice as many as now, within the limit on steps. */
  get #moreTurns(): number {
    const { prefix = [], cycle = [] } = this.entry?.story?.witness ?? {};
    const most = cycle.length === 0 ? 0 : Math.floor((MOST_STEPS - prefix.length) / cycle.length);
    return Math.max(this.#turns, Math.min(2 * this.#turns, most));
  }

  #changeTurns(isMore: boolean): void {
    const turns = isMore ? this.#moreTurns : Math.ceil(this.#turns / 2);
    if (isMore && turns === this.#turns) throw new InputError(`a replay adds turns only up to ${MOST_STEPS} steps`);
    this.#autoplay.stop();
    this.#load(this.#source as ReplaySource, this.#seed, turns, Infinity).catch(this.shell.fail);
  }

  #startAutoplay(): void {
    const isOver = this.time === (this.entry?.story?.frames.length ?? 0) - 1 && this.#moreTurns === this.#turns;
    if (isOver) this.#goTo(-1);
    this.#autoplay.start();
  }

  /** One step of playing by itself, with more turns where the last one ends. Returns the turn, or nothing at the end. */
  async #playOn(): Promise<number | undefined> {
    const frameAt = (time: number): StoryFrame | undefined => this.entry?.story?.frames[time];
    const endsCycle = frameAt(this.time)?.part === 'cycle' && frameAt(this.time + 1)?.part !== 'cycle';
    const addsTurns = endsCycle && !this.entry?.story?.witness.suffix?.length && this.#moreTurns > this.#turns;
    if (addsTurns) await this.#load(this.#source as ReplaySource, this.#seed, this.#moreTurns).catch(this.shell.fail);
    const next = this.#autoplay.isOn ? frameAt(this.time + 1) : undefined;
    if (next !== undefined) this.time++;
    return next && (next.turn ?? 0);
  }

  #jump(isForward: boolean): void {
    const frames = this.entry?.story?.frames ?? [];
    const starts = frames.flatMap(({ part, turn, phase }, time) => {
      const before = frames[time - 1];
      return part === before?.part && turn === before.turn && phase === before.phase ? [] : time;
    });
    if (isForward) this.#goByHand(starts.find((time) => time > this.time) ?? Infinity);
    else this.#goByHand(starts.findLast((time) => time < this.time) ?? -1);
  }

  async #checkProof(source: SavedReplay, signal: AbortSignal): Promise<void> {
    const potential = await this.shell.jobs
      .ask('potential', { ...source, turns: this.#turns }, signal)
      .catch(messageOf);
    if (signal.aborted) return;
    this.potential = potential;
    this.shell.redraw.now();
  }
}

function playSourceOf(source: ReplaySource): PlaySource {
  if ('file' in source) return source;
  return 'against' in source ? source.against : { policy: source.policy, params: source.params };
}
