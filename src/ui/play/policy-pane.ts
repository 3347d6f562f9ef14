import { briefly } from '../../claims/line-text.js';
import type { Rounds } from '../../commands/play/rounds.js';
import type { SwappedPlay } from '../../commands/play/swapped-play.js';
import type { PlaySource } from '../../commands/replay/replay-source.js';
import { WORDS } from '../../common/objective-words.js';
import { formatParams } from '../../common/params.js';
import { clamp, withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, toned, withHeight, wrap } from '../draw/line.js';
import { FRAME, fittedPanel } from '../draw/panel.js';
import { tableLines } from '../draw/table.js';
import { nameOf, namesOf } from '../replay/request-lines.js';
import { storyView } from '../replay/story-view.js';
import { type Binding, bind, Cursor, type Pane, type Shell } from '../shell/shell.js';
import { PlayPane } from './play-pane.js';
import { reviewView } from './review-view.js';
import { roundBadge, scoreLine } from './scoreboard.js';

/** The rows that the panels below the replies need. */
const STORY_HEIGHT = 13;
const REPLY_ROWS = { least: 2, most: 8 };

/** The user as the policy, choosing replies to an adversary. */
export class PolicyPane extends PlayPane implements Pane {
  #choices: number[] = [];
  #seed = 1;
  readonly #cursor = new Cursor();

  constructor(
    shell: Shell,
    private readonly game: PlaySource & { readonly game?: string; readonly rounds: Rounds },
    public played: SwappedPlay,
  ) {
    super(shell);
  }

  bindings(): Binding[] {
    const { replies, story, isRandom } = this.played;
    const isOver = replies.length === 0;
    // A key that was pressed ahead may come after the last round.
    const unlessOver = (move: () => Promise<void>) => (): void =>
      this.enqueue(async () => (this.played.replies.length === 0 ? undefined : move()));
    const reply = unlessOver(() => this.#play([...this.#choices, this.#cursor.index]));
    const hint = unlessOver(() => this.#play(this.#choices, { hint: true }));
    const undo = (): void => this.enqueue(() => this.#play(this.#choices.slice(0, -1)));
    const again = (): void => this.enqueue(() => this.#play([], { seed: this.#seed + Number(isRandom) }));
    return [
      this.#cursor.binding('choose', replies.length),
      bind(['enter', ' '], 'reply', 'make the chosen reply', reply, !isOver),
      bind(['h'], 'hint', 'choose the reply that does best over the rounds that are left', hint, !isOver),
      this.stepBinding(story, isOver),
      bind(['r'], isOver ? 'again' : '', 'play again, with new draws against a random source', again),
      bind(['u', 'backspace'], 'undo', 'take back the last reply', undo),
    ];
  }

  view(size: Size): Line[] {
    const { story, request, replies, rounds, forces, isStrict, review } = this.played;
    const width = size.width - FRAME.width;
    const title = `You as the policy: ${this.played.problem} ${formatParams(story.params)}`;
    const scores = this.#scores(width);
    const promise = `${forces[0].toUpperCase()}${forces.slice(1)}.`;
    if (request === undefined) {
      const caveat = isStrict ? promise : `${promise} A finite play does not show that.`;
      const said = review ?? 'The adversary ends the sequence here.';
      return reviewView({ title, scores, review: said, caveat, story, time: this.time }, size);
    }

    const asked = this.#requestLine(request);
    const spare = size.height - STORY_HEIGHT - FRAME.height - 2;
    const promised = wrap(promise, width, 'dim');
    // On a small screen, the replies need those rows once there is a choice.
    const about =
      spare - promised.length >= Math.min(replies.length, REPLY_ROWS.least) || this.#choices.length === 0
        ? promised
        : [];
    const room = clamp(spare - about.length, Math.min(replies.length, REPLY_ROWS.least), REPLY_ROWS.most);
    const table = { rows: replies.map((reply) => this.#cells(reply)), selected: this.#cursor.index, flexible: [2] };
    const lines = [scores, ...about, asked, ...withHeight(tableLines(table, { width, height: room }), room)];
    const header = fittedPanel(size.width, title, lines, roundBadge(this.#choices.length, rounds));
    return storyView(header, story, story.frames.length - 1, size);
  }

  #scores(width: number): Line {
    const { totals, target, rounds, story, request } = this.played;
    const last = story.frames.at(-1);
    if (last === undefined) return scoreLine({ rounds, value: '-', target }, width);
    const value = totals.ratio === null ? '-' : withDecimals(totals.ratio);
    const hasClosingCosts = totals.online !== last.online.total || totals.offline !== last.offline.total;
    const remarks = [request !== undefined && hasClosingCosts && dim(' if it ends')];
    const paid = `you ${totals.online}, optimum ${totals.offline}`;
    return scoreLine({ rounds, value, remarks, target, totals: paid }, width);
  }

  #requestLine(request: number): Line {
    const { story, hint, odds, replies, isRandom, rounds } = this.played;
    const asked = ['The adversary requests ', accent(nameOf(story, request)), '.'];
    if (hint !== undefined) {
      const prospect = `for ${briefly(hint.ratio)}${rounds === undefined ? ` after ${hint.rounds} rounds` : ''}`;
      return [
        ...asked,
        toned('warn', `  hint: reply ${hint.reply + 1}, ${isRandom ? 'the best on average' : prospect}`),
      ];
    }
    const place = replies.length > 1 && dim(`  reply ${this.#cursor.index + 1} of ${replies.length}`);
    return odds ? [...asked, place, dim(`  next: ${odds}`)] : [...asked, place];
  }

  /** What a reply costs, what it does, and the state after it. */
  #cells({ step, text }: SwappedPlay['replies'][number]): Line[] {
    const { story } = this.played;
    const listed = (verb: string, requests: readonly number[]): string[] =>
      requests.length === 0 ? [] : [`${verb} ${namesOf(story, requests)}`];
    const held = story.layout.shape === 'list' ? [] : listed('hold', step.held);
    const after = [...held, ...listed('waiting', step.waiting)].join(', ');
    return [[`${WORDS[story.objective].verb} ${step.cost}`], [text], [dim(after)]];
  }

  async #play(choices: number[], { hint = false, seed = this.#seed } = {}): Promise<void> {
    this.played = await this.shell.jobs.ask('swappedPlay', { ...this.game, choices, hint, seed });
    [this.#choices, this.#seed, this.#cursor.index] = [choices, seed, this.played.hint?.reply ?? 0];
    this.turnToReview(this.played.story, this.played.review);
  }
}
