import { briefly } from '../../claims/line-text.js';
import type { PlayReview } from '../../commands/play/review.js';
import type { Rounds } from '../../commands/play/rounds.js';
import type { Hint, TypedTarget } from '../../commands/play/typed-advice.js';
import type { Played } from '../../commands/play/typed-play.js';
import type { PlaySource } from '../../commands/replay/replay-source.js';
import { isUnfinished } from '../../common/notation/tokens.js';
import { formatParams } from '../../common/params.js';
import { withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, strong, toned } from '../draw/line.js';
import { FRAME, fittedPanel } from '../draw/panel.js';
import { nameOf } from '../replay/request-lines.js';
import { storyView } from '../replay/story-view.js';
import { LineEditor } from '../shell/line-editor.js';
import { type Binding, bind, type Pane, type Shell } from '../shell/shell.js';
import { PlayPane } from './play-pane.js';
import { reviewView } from './review-view.js';
import { fitting, roundBadge, targetLine } from './scoreboard.js';

const PROMPT = 'request ▸ ';
const GOALS = {
  cost: 'Make the policy pay much, and the optimum little.',
  gain: 'Make the policy gain little, and the optimum much.',
};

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
    const { story, point, rounds } = this.played;
    const width = size.width - FRAME.width;
    const title = `You against ${story.policy} ${formatParams(point)}`;
    const [score, costs] = this.#score();
    const scores = fitting([score, rounds === undefined ? [] : targetLine(this.#target), costs], width);
    if (this.#review !== undefined) {
      const caveat = `A finite play does not show the long-run ratio${this.#longRun ? `, which is ${this.#longRun}` : ''}.`;
      return reviewView({ title, scores, review: this.#review, caveat, story, time: this.time }, size);
    }
    const prompt: Line = this.isTyping
      ? [accent(PROMPT), ...this.#editor.line(width - PROMPT.length)]
      : [dim('Press Enter to type requests.')];
    const badge = roundBadge(story.witness.prefix.length, rounds);
    const header = fittedPanel(size.width, title, [scores, prompt, this.#hintLine(width)], badge);
    const frames = story.frames.filter(({ part }) => part !== 'end');
    return storyView(header, { ...story, frames }, frames.length - 1, size);
  }

  /** The ratio if the sequence ended here, and the totals behind it. */
  #score(): [Line, Line] {
    const { costs, story, mayEnd, rounds } = this.played;
    const name = rounds === undefined ? 'ratio' : 'score';
    if (costs.requests === 0) return [[strong(`${name} -`)], []];
    if (!mayEnd) return [[strong(`${name} -`), dim(' (it may not end here)')], []];
    const ratio = costs.ratio === null ? '-' : `${costs.estimate ? 'about ' : ''}${withDecimals(costs.ratio)}`;
    const optimum = costs.offline ?? `${costs.offlineLower} to ${costs.offlineUpper}`;
    const isPending = story.frames.at(-1)?.part === 'end' && this.#review === undefined;
    return [
      [strong(`${name} ${ratio}`), story.sampled && dim(' expected'), isPending && dim(' if it ends')],
      [dim(`policy ${briefly(costs.online)}, optimum ${optimum}`)],
    ];
  }

  #hintLine(width: number): Line {
    const { requests, costs, story } = this.played;
    if (this.#isSeekingHint) return [dim('Looking for the worst way to go on…')];
    if (this.#hint === undefined) {
      return fitting([[dim(`Requests: ${requests}.`)], [costs.requests === 0 && GOALS[story.objective]]], width);
    }
    const [next = 'end the game', ...later] = this.#hint.words;
    return [
      toned('warn', `hint: ${next}`),
      `  leads to ${briefly(this.#hint.ratio)}`,
      later.length > 0 && dim(` if you go on with ${later.join(' ')}`),
    ];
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
