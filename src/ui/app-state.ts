import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { JobThread } from '../commands/app/job-thread.js';
import type { PlaySide } from '../commands/play/best-line.js';
import type { PlaySource, ReplaySource } from '../commands/replay/replay-source.js';
import { messageOf } from '../kernel/errors.js';
import { ClaimsScreen } from './claims/claims-screen.js';
import type { Line } from './draw/line.js';
import { HuntScreen } from './hunt/hunt-screen.js';
import { PlayScreen } from './play/play-screen.js';
import { ReplayScreen } from './replay/replay-screen.js';
import { Catalogue } from './shell/catalogue.js';
import { showHelp } from './shell/help.js';
import { type Binding, bind, type Pane, type Screen, type Shell } from './shell/shell.js';
import { Guide, type Tour } from './start/guide.js';
import { StartScreen } from './start/start-screen.js';
import { toursOn } from './start/tours.js';
import { SweepScreen } from './sweep/sweep-screen.js';
import { Redraw } from './terminal/redraw.js';

export type AppExit = 'quit' | 'interrupt';

/** Everything that the app knows. It lives outside React, so jobs go on while their screens are not shown. */
export class AppState implements Shell {
  readonly redraw = new Redraw();
  readonly jobs: JobThread = new JobThread((text) => this.#showOutput(text));
  readonly catalogue: Catalogue = new Catalogue(this);
  readonly screens = {
    claims: new ClaimsScreen(this),
    hunt: new HuntScreen(this),
    replay: new ReplayScreen(this),
    play: new PlayScreen(this),
    sweep: new SweepScreen(this),
  };
  readonly start = new StartScreen(toursOn(this.screens), (tour) => this.#beginTour(tour));
  /** In the order of their keys, from 0. */
  readonly tabs: readonly Screen[] = [this.start, ...Object.values(this.screens)];
  screen: Screen = this.start;
  message?: { readonly text: string; readonly isError: boolean };
  #dialog?: Pane;
  #guide?: Guide;
  /** Where Esc leads, after one screen has opened another. */
  #origin?: Screen;
  #folder?: string;
  #scratchFiles = 0;

  constructor(private readonly onEnd: (exit: AppExit) => void) {}

  get pane(): Pane {
    return this.#dialog ?? this.screen;
  }

  press(key: string): void {
    this.message = undefined;
    const { pane } = this;
    const bindings = [...pane.bindings(), ...this.sharedBindings()];
    const binding = bindings.find(({ keys, isEnabled }) => isEnabled && keys.includes(key));
    if (binding !== undefined && pane === this.screen) this.#guide?.press(key, this.screen);
    try {
      if (binding === undefined) pane.onType?.(key);
      else binding.run(key);
    } catch (thrown) {
      this.fail(thrown);
    }
    if (this.screen === this.start || this.#guide?.tour.isIntact() === false) this.#guide = undefined;
    this.redraw.now();
  }

  /** What the guide says, if an example is under way and no dialog is open. */
  guideLines(width: number): Line[] {
    if (this.#dialog !== undefined || !this.#guide?.tour.isIntact()) return [];
    return this.#guide.lines(this.screen, (screen) => String(this.tabs.indexOf(screen)), width);
  }

  sharedBindings(): Binding[] {
    const screens = this.tabs;
    const [isTyping, hasDialog] = [this.pane.onType !== undefined, this.#dialog !== undefined];
    const isIdle = !isTyping && !hasDialog;
    const turn = (key: string): void => {
      const neighbour = screens.indexOf(this.screen) + (key === 'tab' ? 1 : -1);
      this.turnTo(screens.at(key.endsWith('tab') ? neighbour % screens.length : Number(key)) as Screen);
    };
    const help = (): void => showHelp(this, this.screen, this.sharedBindings(), this.#guide?.step.text() ?? '');
    const back = (): void => this.#origin && this.turnTo(this.#origin);
    return [
      { ...bind([...'012345', 'tab', 'shift-tab'], '', 'go to another screen', turn, !isTyping), shown: '0-5 tab' },
      bind(['esc'], 'back', 'go back to the screen that opened this one', back, isIdle && !!this.#origin),
      bind(['?'], 'help', 'explain the words on the screen, and list the keys', help, !hasDialog),
      bind(['q'], 'quit', 'quit', () => this.onEnd('quit'), isIdle),
      bind(['ctrl-c'], '', 'quit, also while typing', () => this.onEnd('interrupt')),
    ];
  }

  turnTo(screen: Screen, origin?: Screen): void {
    this.#origin = origin === screen ? this.#origin : origin;
    this.screen = screen;
    this.#dialog = undefined;
    screen.show?.();
  }

  notify(text: string): void {
    this.message = { text, isError: false };
    this.redraw.now();
  }

  readonly fail = (error: unknown): void => {
    this.message = { text: messageOf(error), isError: true };
    this.redraw.now();
  };

  open(dialog?: Pane): void {
    this.#dialog = dialog;
  }

  replay(source: ReplaySource): void {
    this.screens.replay.load(source).catch(this.fail);
    this.turnTo(this.screens.replay, this.screen);
  }

  play(source: PlaySource, side: PlaySide): void {
    this.screens.play.start(source, side, undefined, false).catch(this.fail);
    this.turnTo(this.screens.play, this.screen);
  }

  scratchPath(name: string): string {
    this.#folder ??= mkdtempSync(join(tmpdir(), 'worstcase-'));
    return join(this.#folder, `${++this.#scratchFiles}-${name}`);
  }

  async close(): Promise<void> {
    await this.jobs.close();
    this.removeScratch();
  }

  readonly removeScratch = (): void => {
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  };

  #beginTour(tour: Tour): void {
    this.#guide = new Guide(tour);
    this.turnTo(this.#guide.step.screen);
  }

  /** A policy that prints a lot must neither hide an error nor set the pace of drawing. */
  #showOutput(text: string): void {
    if (!this.message?.isError) this.message = { text, isError: false };
    this.redraw.soon();
  }
}
