import type { PlaySide } from '../../commands/play/best-line.js';
import type { FoundAdversary } from '../../commands/play/find-adversary.js';
import type { Rounds } from '../../commands/play/rounds.js';
import type { PlaySource } from '../../commands/replay/replay-source.js';
import { InputError } from '../../kernel/errors.js';
import type { Line, Size } from '../draw/line.js';
import { panel } from '../draw/panel.js';
import { Form } from '../shell/form.js';
import { type Binding, bind, type Screen, type Shell } from '../shell/shell.js';
import { DEFAULT_POLICY } from '../shell/subject-fields.js';
import { AdversaryPane } from './adversary-pane.js';
import { formValuesOf, gameOf, type PlaySettings, playForm, roundsOf } from './play-form.js';
import { PolicyPane } from './policy-pane.js';

const SECONDS_TO_SOLVE = { first: 3, more: 30 };

export class PlayScreen implements Screen {
  readonly title = 'Play';
  readonly purpose =
    'A game of a few rounds, with one request in each. The score is the ratio of the policy to the optimum on the whole sequence. As the adversary you raise it, and as the policy you keep it low. The target is a score that some play of these rounds reaches, and the review shows where you lost it. The optimum knows the whole sequence, so its earlier moves can change as you go on.';
  #settings: PlaySettings = { ...DEFAULT_POLICY, parameters: 'k=3', side: 'adversary', rounds: '' };
  #source?: PlaySource;
  #pane?: AdversaryPane | PolicyPane;
  /** The user's play as the adversary, which is kept while they play the other side. */
  #asAdversary?: AdversaryPane;
  #found?: FoundAdversary;
  /** Shown in place of a play, while one is being set up. */
  #waiting?: { readonly text: string; readonly stop?: AbortController };

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.#waiting !== undefined || this.#pane?.busy === true;
  }

  get onType(): Screen['onType'] {
    return this.#shownPane instanceof AdversaryPane ? this.#shownPane.onType : undefined;
  }

  get #shownPane(): AdversaryPane | PolicyPane | undefined {
    return this.#waiting === undefined ? this.#pane : undefined;
  }

  /** It starts with typing off, so that the keys which switch screens still work. */
  show(): void {
    if (this.#pane === undefined && !this.busy) this.#begin(this.#settings, false);
  }

  /** Starts a game in whatever `source` is about. It rejects if that side cannot be played there. */
  async start(source: PlaySource, side: PlaySide, rounds?: Rounds, isTyping = true): Promise<void> {
    this.#asAdversary?.close();
    [this.#source, this.#pane, this.#asAdversary, this.#found] = [source, undefined, undefined, undefined];
    this.#settings = { ...this.#settings, ...formValuesOf(source), rounds: `${rounds ?? ''}` };
    await (side === 'adversary' ? this.#playAdversary(source, isTyping) : this.#playPolicy(source));
  }

  view(size: Size): Line[] {
    return this.#shownPane?.view(size) ?? panel(size, 'Play', this.#waiting?.text ?? 'Press e to choose a game.');
  }

  bindings(): Binding[] {
    const [pane, source, stop] = [this.#shownPane, this.#source as PlaySource, this.#waiting?.stop];
    const isIdle = this.onType === undefined && this.#waiting === undefined;
    const isPartial = pane instanceof PolicyPane && this.#found?.isPartial === true;
    const solveMore = (): void => void this.#playPolicy(source, SECONDS_TO_SOLVE.more).catch(this.shell.fail);
    return [
      ...(pane?.bindings() ?? []),
      bind(['w'], 'swap', 'swap sides', () => this.#swap(source), isIdle && !!pane),
      bind(['e'], 'edit', 'choose the policy, the side and the rounds, and start afresh', () => this.#edit(), isIdle),
      bind(
        ['m'],
        'solve more',
        `look for a stronger adversary for ${SECONDS_TO_SOLVE.more} seconds`,
        solveMore,
        isPartial,
      ),
      bind(['c'], 'stop', 'stop solving the game, and play the best adversary so far', () => stop?.abort(), !!stop),
    ];
  }

  #swap(source: PlaySource): void {
    const pane = this.#pane;
    if (pane instanceof PolicyPane && !pane.played.hasPolicy) {
      throw new InputError('to swap sides, choose a policy to play against (e)');
    }
    (pane instanceof PolicyPane ? this.#playAdversary(source, false) : this.#playPolicy(source)).catch(this.shell.fail);
  }

  async #playAdversary(source: PlaySource, isTyping: boolean): Promise<void> {
    if (this.#asAdversary === undefined) {
      const game = { ...source, rounds: roundsOf(this.#settings) };
      const played = await this.#waitFor({ text: 'Setting up…' }, this.shell.jobs.ask('play', { ...game, typed: '' }));
      if (source !== this.#source) return;
      this.#asAdversary = new AdversaryPane(this.shell, game, played);
      if ('policy' in source && played.problem !== undefined) this.#settings.problem = played.problem;
    }
    this.#asAdversary.isTyping = isTyping;
    this.#turnTo(this.#asAdversary, 'adversary');
  }

  /** With `seconds`, the game is solved anew. */
  async #playPolicy(source: PlaySource, seconds?: number): Promise<void> {
    const isNew = this.#found === undefined || seconds !== undefined;
    const found = isNew ? await this.#findAdversary(source, seconds) : this.#found;
    if (source !== this.#source) return;
    const game = { ...source, game: found?.game, rounds: roundsOf(this.#settings) };
    const answer = this.shell.jobs.ask('swappedPlay', { ...game, choices: [], hint: false, seed: 1 });
    const played = await this.#waitFor({ text: 'Checking the adversary, and looking for the target…' }, answer);
    if (source !== this.#source) return;
    this.#found = found;
    this.#turnTo(new PolicyPane(this.shell, game, played), 'policy');
    if (found?.isPartial) this.shell.notify('This is the best adversary found. m solves for longer.');
  }

  #findAdversary(source: PlaySource, seconds = SECONDS_TO_SOLVE.first): Promise<FoundAdversary> {
    const [stop, out] = [new AbortController(), this.shell.scratchPath('game.json')];
    const answer = this.shell.jobs.ask('opponent', { ...source, out, seconds }, stop.signal);
    return this.#waitFor({ text: `Looking for the best adversary, for up to ${seconds} seconds…`, stop }, answer);
  }

  #turnTo(pane: AdversaryPane | PolicyPane, side: PlaySide): void {
    [this.#pane, this.#settings.side] = [pane, side];
    this.shell.redraw.now();
  }

  async #waitFor<Value>(waiting: { text: string; stop?: AbortController }, answer: Promise<Value>): Promise<Value> {
    this.#waiting?.stop?.abort();
    this.#waiting = waiting;
    this.shell.redraw.now();
    try {
      return await answer;
    } finally {
      if (this.#waiting === waiting) this.#waiting = undefined;
    }
  }

  #begin(settings: PlaySettings, isTyping: boolean): void {
    const { source, side, rounds } = gameOf(settings);
    this.#settings = settings;
    this.start(source, side, rounds, isTyping).catch(this.shell.fail);
  }

  #edit(): void {
    const { shell } = this;
    shell.open(new Form(shell, playForm(shell.catalogue), this.#settings, (settings) => this.#begin(settings, true)));
  }
}
