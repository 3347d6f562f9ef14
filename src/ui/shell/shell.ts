import type { JobThread } from '../../commands/app/job-thread.js';
import type { ReplaySource, SavedSource } from '../../commands/replay/replay-source.js';
import type { Line, Size } from '../draw/line.js';
import type { Redraw } from '../terminal/redraw.js';
import type { Catalogue } from './catalogue.js';
import type { Binding } from './keys.js';

/** What fills the app's body and takes its keys: a screen, or a dialog in front of one. */
export interface Pane {
  bindings(): Binding[];
  /** Present while the user is typing. It takes every key that has no binding, and the app's shared keys are off. */
  readonly onType?: (key: string) => void;
  view(size: Size): Line[];
}

export interface Screen extends Pane {
  readonly title: string;
  /** For the help. */
  readonly purpose: string;
  /** Whether it has work running. */
  readonly busy: boolean;
  /** Called each time that the user switches to it. */
  show?(): void;
}

/** What a screen may ask of the app. */
export interface Shell {
  readonly jobs: JobThread;
  readonly redraw: Redraw;
  readonly catalogue: Catalogue;
  /** Shown until the next key. */
  notify(text: string): void;
  readonly fail: (error: unknown) => void;
  /** Without a dialog, it closes the one that is open. */
  open(dialog?: Pane): void;
  replay(source: ReplaySource): void;
  /** Lets the user play against the adversary in a game's file. */
  playAgainst(source: SavedSource): void;
  /** A new path in a folder that is removed when the app ends. */
  scratchPath(name: string): string;
}
