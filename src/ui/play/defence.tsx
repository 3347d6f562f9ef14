import type { ReactNode } from 'react';
import type { SwappedPlay } from '../../commands/play/swapped-play.js';
import type { SavedSource } from '../../commands/replay/replay-source.js';
import { formatParams } from '../../kernel/params.js';
import { clamp, withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, strong, toned } from '../draw/line.js';
import { FRAME, Panel } from '../draw/panel.js';
import { tableLines } from '../draw/table.js';
import { storyView } from '../replay/story-view.js';
import { nameOf } from '../replay/tape.js';
import { type Binding, listBinding } from '../shell/keys.js';
import type { Pane, Shell } from '../shell/shell.js';
import { Turns } from './turns.js';

/** What the requests and the two sides need below the replies. */
const STORY_HEIGHT = 13;

/** The user as the policy, choosing replies to the optimal adversary. */
export class Defence implements Pane {
  readonly turns: Turns;
  #choices: number[] = [];
  #selected = 0;

  constructor(
    private readonly shell: Shell,
    private readonly source: SavedSource,
    private duel: SwappedPlay,
  ) {
    this.turns = new Turns(shell);
  }

  bindings(): Binding[] {
    const { turns } = this;
    const count = this.duel.replies.length;
    const select = (index: number): void => {
      this.#selected = index;
    };
    const reply = (): void => turns.take(() => this.#play([...this.#choices, this.#selected], false));
    const hint = (): void => turns.take(() => this.#play(this.#choices, true));
    const undo = (): void => turns.take(() => this.#play(this.#choices.slice(0, -1), false));
    return [
      listBinding('choose', this.#selected, count, select),
      { keys: ['enter', ' '], label: 'reply', help: 'make the chosen reply', when: count > 0, run: reply },
      {
        keys: ['h'],
        label: 'hint',
        help: 'choose the reply that costs least in the long run',
        when: count > 0,
        run: hint,
      },
      { keys: ['u', 'backspace'], label: 'undo', help: 'take back the last reply', run: undo },
    ];
  }

  view({ width, height }: Size): ReactNode {
    const { story, forced, ratio, request, replies, hint } = this.duel;
    const room = clamp(height - STORY_HEIGHT - FRAME.height - 2, 2, 8);
    const rows = replies.map((reply): Line[] => [[`pay ${reply.cost}`], ...this.#effects(reply)]);
    const asked =
      request === undefined
        ? [strong('The adversary ends the sequence here.')]
        : ['The adversary requests ', accent(nameOf(story, request)), '.'];
    const lines = [
      [
        strong(`your ratio ${ratio === null ? '-' : withDecimals(ratio)}`),
        dim(`  this adversary forces ${withDecimals(forced)} on every policy`),
      ],
      [
        ...asked,
        hint && toned('warn', `  hint: reply ${hint.reply + 1}, for a cost of ${hint.cost} in ${hint.rounds} requests`),
      ],
      ...tableLines({ rows, selected: this.#selected, flexible: [1, 2] }, { width: width - FRAME.width, height: room }),
    ];
    const top = room + 2 + FRAME.height;
    const badge = replies.length > 0 ? [dim(`reply ${this.#selected + 1} of ${replies.length}`)] : [];
    return (
      <>
        <Panel
          width={width}
          height={top}
          title={`The adversary against you, ${formatParams(story.params)}`}
          badge={badge}
          lines={lines}
        />
        {storyView(story, story.frames.length - 1, { width, height: height - top })}
      </>
    );
  }

  /** What a reply changes, and how it leaves the player. */
  #effects({ picture: { held, waiting = [], note } }: SwappedPlay['replies'][number]): Line[] {
    const { story } = this.duel;
    const before = (story.frames.at(-1)?.online ?? story.start.online).held;
    const listed = (verb: string, requests: readonly number[]): string[] =>
      requests.length === 0 ? [] : [`${verb} ${requests.map((request) => nameOf(story, request)).join(' ')}`];
    const [drop, take] = story.layout.shape === 'cache' ? ['evict', 'load'] : ['leave', 'go to'];
    const dropped = before.filter((each) => !held.includes(each));
    const taken = held.filter((each) => !before.includes(each));
    const standing = [...listed('hold', held), ...listed('waiting', waiting), ...(note ? [note] : [])];
    return [[[...listed(drop, dropped), ...listed(take, taken)].join(', ')], [dim(standing.join(', '))]];
  }

  async #play(choices: number[], hint: boolean): Promise<void> {
    this.duel = await this.shell.backstage.ask('duel', { ...this.source, choices, hint });
    [this.#choices, this.#selected] = [choices, this.duel.hint?.reply ?? 0];
  }
}
