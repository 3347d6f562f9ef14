import type { PlayReview } from '../../commands/play/review.js';
import type { Rounds } from '../../commands/play/rounds.js';
import type { Hint, TypedTarget } from '../../commands/play/typed-advice.js';
import type { Played } from '../../commands/play/typed-play.js';
import type { PlaySource } from '../../commands/replay/replay-source.js';
import { isUnfinished } from '../../common/notation/tokens.js';
import type { Line, Size } from '../draw/line.js';
import { nameOf } from '../replay/request-lines.js';
import { LineEditor } from '../shell/line-editor.js';
import { type Binding, bind, type Pane, type Shell } from '../shell/shell.js';
import { adversaryView } from './adversary-view.js';
import { PlayPane } from './play-pane.js';

/** The user as the adversary, typing requests against a policy. */
export class AdversaryPane extends PlayPane implements Pane {
  isTyping = true;
  readonly #editor = new LineEditor();
  readonly #closing = new AbortController();
  readonly #targetFound: Promise<void>;
  #target: TypedTarget | 'seeking' | undefined = 'seeking';
  #longRun: string | null = null;
  #hint?: Hint;
  #isSeekingHint = false;
  /** Present once the game is over. It is words while the review is being made, or if there is none. */
  #review?: PlayReview | string;

  constructor(
    shell: Shell,
    private readonly game: PlaySource & { readonly rounds: Rounds },
    public played: Played,
  ) {
    super(shell);
    this.#targetFound = this.#findTarget();
  }

  /** Typing goes on after the last round, so that a request too many is not taken for a command. */
  get onType(): Pane['onType'] {
    return this.isTyping ? (key) => this.#type(key) : undefined;
  }

  /** Stops the searches that still run. */
  close(): void {
    this.#closing.abort();
  }

  bindings(): Binding[] {
    const { isTyping, played } = this;
    const { witness, names } = played.story;
    const [isOver, isBlank] = [this.#review !== undefined, this.#editor.text === ''];
    const toggle = (): void => {
      this.isTyping = !isTyping;
    };
    const typing = 'type requests; Space or Enter makes each. Powers such as (a b c)^4 work';
    const hint = (key: string): Binding => {
      const help = 'show the worst way to go on; again, make its first move';
      return bind([key], this.#hint ? 'take hint' : 'hint', help, () => this.enqueue(() => this.#useHint()), !isOver);
    };
    const undo = (): void => this.enqueue(() => this.#undo());
    const mayEnd = !isOver && played.rounds !== undefined && (isBlank || !isTyping);
    const end = bind(['.'], 'end', 'end the game before its last round', () => this.enqueue(() => this.#end()), mayEnd);
    const step = this.stepBinding(played.story, isOver);
    if (isTyping) {
      return [
        bind(['enter'], 'request', typing, () => this.#submit(), !isOver),
        hint('tab'),
        step,
        bind(['esc'], 'more keys', 'stop typing, to play again, swap sides, edit or quit', toggle),
        end,
        bind(['backspace'], 'undo', 'take back a request', undo, isBlank),
      ];
    }
    const replay = (): void => this.shell.replay({ against: this.game, witness, names });
    const again = (): void => {
      this.isTyping = true;
      this.enqueue(() => this.#play([]));
    };
    return [
      bind(['enter', 'i'], 'type', typing, toggle, !isOver),
      hint('h'),
      step,
      bind(['r'], 'again', 'play the same game again', again, witness.prefix.length > 0),
      bind(['u'], 'undo', 'take back a request', undo),
      { ...end, label: '' },
      bind(['v'], 'replay', 'step through this play, or save it', replay, witness.prefix.length > 0 && played.mayEnd),
    ];
  }

  view(size: Size): Line[] {
    const { played, time } = this;
    const editor = this.isTyping ? this.#editor : undefined;
    const hint = this.#isSeekingHint ? 'seeking' : this.#hint;
    const [target, review, longRun] = [this.#target, this.#review, this.#longRun];
    return adversaryView({ played, time, editor, hint, target, review, longRun }, size);
  }

  #type(key: string): void {
    if (this.#review !== undefined) return;
    if (key === ' ' && !isUnfinished(this.#editor.text, this.played.hasData)) this.#submit();
    else this.#editor.press(key);
  }

  #submit(): void {
    const { text } = this.#editor;
    this.#editor.text = '';
    if (text.trim() === '') return;
    this.enqueue(async () => (this.#review === undefined ? this.#play([...this.#words(), text]) : undefined));
  }

  #words(): string[] {
    const { story } = this.played;
    return story.witness.prefix.map((request) => nameOf(story, request));
  }

  #query(words: readonly string[]): PlaySource & { rounds: Rounds; typed: string } {
    return { ...this.game, typed: words.join(' ') };
  }

  /** If the new request is the one that was hinted, the rest of the hint still holds. */
  async #play(words: readonly string[]): Promise<void> {
    const [next, ...later] = this.#hint?.words ?? [];
    const isFollowed = words.length === this.#words().length + 1 && words.at(-1) === next;
    this.played = await this.shell.jobs.ask('play', this.#query(words));
    const isGame = this.played.rounds !== undefined;
    this.#hint = isFollowed && this.#hint && (isGame || later.length > 0) ? { ...this.#hint, words: later } : undefined;
    this.#review = undefined;
    if (isGame && this.played.mustEnd) await this.#end();
  }

  async #undo(): Promise<void> {
    if (this.#review !== undefined && !this.played.mustEnd) this.#review = undefined;
    else await this.#play(this.#words().slice(0, -1));
  }

  async #useHint(): Promise<void> {
    if (this.#review !== undefined) return;
    if (this.#hint?.words.length === 0) return this.#end();
    if (this.#hint !== undefined) return this.#play([...this.#words(), this.#hint.words[0]]);
    this.#isSeekingHint = true;
    this.shell.redraw.now();
    try {
      this.#hint = await this.shell.jobs.ask('hint', this.#query(this.#words()));
    } finally {
      this.#isSeekingHint = false;
    }
  }

  async #end(): Promise<void> {
    const { story, mayEnd, mustEnd, costs } = this.played;
    if (this.#review !== undefined) return;
    if (!mustEnd && costs.requests === 0) return this.shell.notify('Make a request first.');
    if (!mustEnd && !mayEnd) return this.shell.notify('This problem does not let the sequence end here.');
    [this.#review, this.#hint, this.#editor.text] = ['Reviewing the game…', undefined, ''];
    this.turnToReview(story);
    this.shell.redraw.now();
    await this.#targetFound;
    const target = this.#target;
    let review: PlayReview | null = null;
    try {
      if (typeof target === 'object')
        review = await this.shell.jobs.ask('review', { ...this.#query(this.#words()), target });
    } finally {
      this.#review = review ?? 'There is no review, since that needs a target and an exact score.';
      this.turnToReview(story, review);
    }
  }

  /** The long-run ratio comes after it, so that one worker stays free for the user's moves. */
  async #findTarget(): Promise<void> {
    const { signal } = this.#closing;
    const failed = (error: unknown): null => {
      if (!signal.aborted) this.shell.fail(error);
      return null;
    };
    if (this.played.rounds === undefined) return;
    this.#target = (await this.shell.jobs.ask('target', this.#query([]), signal).catch(failed)) ?? undefined;
    this.shell.redraw.now();
    if (signal.aborted || this.#target === undefined) return;
    // The review reads well without it, so a failure is not worth a message.
    const longRun = this.shell.jobs.ask('longRun', this.#query([]), signal).catch(() => null);
    void longRun.then((text) => {
      this.#longRun = text;
      this.shell.redraw.now();
    });
  }
}
