import type { JobThread } from '../../commands/app/job-thread.js';
import type { PlaySide } from '../../commands/play/best-line.js';
import type { PlaySource, ReplaySource } from '../../commands/replay/replay-source.js';
import { clamp } from '../draw/figures.js';
import type { Line, Size } from '../draw/line.js';
import type { Redraw } from '../terminal/redraw.js';
import type { Catalogue } from './catalogue.js';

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
  /** Starts a game in Play, with the user on this side. */
  play(source: PlaySource, side: PlaySide): void;
  /** A new path in a folder that is removed when the app ends. */
  scratchPath(name: string): string;
}

/** One thing that the user can do. The footer, the help and the dispatch all come from these. */
export interface Binding {
  /** Characters, or names such as `enter` and `ctrl-u`. */
  readonly keys: readonly string[];
  /** How the keys are written. */
  readonly shown: string;
  /** A word or two for the footer. If it is empty, the binding is only in the help. */
  readonly label: string;
  readonly help: string;
  run(key: string): void;
  /** A binding that is not enabled does nothing, and is only in the help. */
  readonly isEnabled: boolean;
}

const PAIRS: Readonly<Record<string, string>> = { 'up down': '↑↓', 'left right': '←→', '+ -': '+-', '[ ]': '[]' };

/** It is shown as its first key, or as the first two if they are opposites. */
export function bind(keys: string[], label: string, help: string, run: Binding['run'], isEnabled = true): Binding {
  return { keys, shown: PAIRS[keys.slice(0, 2).join(' ')] ?? keys[0], label, help, run, isEnabled };
}

/** How far the keys for long moves go, in a list or along a sequence. */
export const LONG_STEPS = { pageup: -10, pagedown: 10, home: -Infinity, g: -Infinity, end: Infinity, G: Infinity };
const STEPS: Readonly<Record<string, number>> = { up: -1, down: 1, k: -1, j: 1, ...LONG_STEPS };

/** Moves through a list of `count` items. */
export function listBinding(label: string, at: number, count: number, moveTo: (index: number) => void): Binding {
  const help = 'move up and down; also k j, PgUp PgDn, and g G for the ends';
  return bind(Object.keys(STEPS), label, help, (key) => moveTo(clamp(at + STEPS[key], 0, count - 1)), count > 1);
}

/** The selected position in a list. */
export class Cursor {
  index = 0;

  binding(label: string, count: number): Binding {
    return listBinding(label, this.index, count, (index) => {
      this.index = index;
    });
  }
}
