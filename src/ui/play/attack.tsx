import type { ReactNode } from 'react';
import { briefly } from '../../claims/line-text.js';
import type { Hint } from '../../commands/play/hint.js';
import type { Played } from '../../commands/play/play.js';
import { formatParams, type Params } from '../../kernel/params.js';
import { withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, strong, toned } from '../draw/line.js';
import { FRAME, Panel } from '../draw/panel.js';
import { storyView } from '../replay/story-view.js';
import { nameOf } from '../replay/tape.js';
import type { Binding } from '../shell/keys.js';
import { LineEditor } from '../shell/line-editor.js';
import type { Pane, Shell } from '../shell/shell.js';
import { Turns } from './turns.js';

const PROMPT = 'request ▸ ';

/** The user as the adversary, typing requests against a policy. */
export class Attack implements Pane {
  readonly turns: Turns;
  isTyping = true;
  readonly #editor = new LineEditor();
  #hint?: Hint;
  #isThinking = false;

  constructor(
    private readonly shell: Shell,
    private readonly policy: string,
    public played: Played,
  ) {
    this.turns = new Turns(shell);
  }

  get typist(): Pane['typist'] {
    return this.isTyping ? (key) => this.#type(key) : undefined;
  }

  bindings(): Binding[] {
    const { isTyping, played, policy, turns } = this;
    const { witness, names } = played.story;
    const toggle = (): void => {
      this.isTyping = !isTyping;
    };
    const typing = 'type requests; Space or Enter makes each. Powers such as (a b c)^4 work';
    const hint = {
      label: this.#hint ? 'take hint' : 'hint',
      help: 'show the worst way to go on; again, make its first request',
      run: () => turns.take(() => this.#useHint()),
    };
    const undo = {
      label: 'undo',
      help: 'take back a request',
      run: () => turns.take(() => this.#play(this.#words().slice(0, -1))),
    };
    const replay = (): void => this.shell.replay({ policy, params: played.point, witness, names });
    if (isTyping) {
      return [
        { keys: ['enter'], label: 'request', help: typing, run: () => this.#submit() },
        { keys: ['tab'], ...hint },
        { keys: ['backspace'], ...undo, when: this.#editor.text === '' },
        { keys: ['esc'], label: 'more keys', help: 'stop typing, to swap sides, edit or quit', run: toggle },
      ];
    }
    return [
      { keys: ['enter', 'i'], label: 'type', help: typing, run: toggle },
      { keys: ['h'], ...hint },
      { keys: ['u'], ...undo },
      {
        keys: ['v'],
        label: 'replay',
        help: 'step through this play, or save it',
        when: witness.prefix.length > 0,
        run: replay,
      },
    ];
  }

  view({ width, height }: Size): ReactNode {
    const { story, point } = this.played;
    const prompt: Line = this.isTyping
      ? [accent(PROMPT), ...this.#editor.line(width - FRAME.width - PROMPT.length)]
      : [dim('Press Enter to type requests.')];
    const lines = [this.#scoreLine(), prompt, this.#hintLine()];
    const top = lines.length + FRAME.height;
    const told = { ...story, frames: story.frames.filter(({ part }) => part !== 'end') };
    return (
      <>
        <Panel width={width} height={top} title={`You against ${story.policy} ${formatParams(point)}`} lines={lines} />
        {storyView(told, told.frames.length - 1, { width, height: height - top })}
      </>
    );
  }

  #scoreLine(): Line {
    const { costs, story } = this.played;
    if (costs.requests === 0) return ['Make the policy pay much, and the optimum little.'];
    const ratio = costs.ratio === null ? '-' : `${costs.estimate ? 'about ' : ''}${withDecimals(costs.ratio)}`;
    const online = `${briefly(costs.online)}${story.sampled ? ' on average' : ''}`;
    const optimum = costs.offline ?? `${costs.offlineLower} to ${costs.offlineUpper}`;
    const ending = story.frames.at(-1)?.part === 'end' ? 'if it ends here ' : '';
    return [strong(`ratio ${ratio}`), dim(`  ${ending}the policy pays ${online}, the optimum ${optimum}`)];
  }

  #hintLine(): Line {
    if (this.#isThinking) return [dim('Looking for the worst way to go on…')];
    if (this.#hint === undefined) return [dim(`Requests: ${this.played.requests}`)];
    const [next, ...later] = this.#hint.words;
    return [
      toned('warn', `hint: ${next}`),
      `  leads to ratio ${briefly(this.#hint.ratio)}`,
      later.length > 0 && dim(` if you go on with ${later.join(' ')}`),
    ];
  }

  #type(key: string): void {
    const { text } = this.#editor;
    const isWhole = text.split('(').length <= text.split(')').length && !text.endsWith('^');
    if (key === ' ' && isWhole) this.#submit();
    else this.#editor.press(key);
  }

  #submit(): void {
    const { text } = this.#editor;
    this.#editor.text = '';
    if (text.trim() !== '') this.turns.take(() => this.#play([...this.#words(), text]));
  }

  #words(): string[] {
    const { story } = this.played;
    return story.witness.prefix.map((request) => nameOf(story, request));
  }

  #question(words: readonly string[]): { policy: string; params: Params; typed: string } {
    return { policy: this.policy, params: this.played.point, typed: words.join(' ') };
  }

  /** A user who follows the hint keeps the rest of it. */
  async #play(words: readonly string[]): Promise<void> {
    const [next, ...later] = this.#hint?.words ?? [];
    const isFollowed = words.length === this.#words().length + 1 && words.at(-1) === next && later.length > 0;
    this.played = await this.shell.backstage.ask('play', this.#question(words));
    this.#hint = isFollowed && this.#hint ? { ...this.#hint, words: later } : undefined;
  }

  async #useHint(): Promise<void> {
    if (this.#hint !== undefined) return this.#play([...this.#words(), this.#hint.words[0]]);
    this.#isThinking = true;
    this.shell.redraw.now();
    try {
      this.#hint = await this.shell.backstage.ask('hint', this.#question(this.#words()));
    } finally {
      this.#isThinking = false;
    }
  }
}
