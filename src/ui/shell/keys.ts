import type { Key } from 'ink';
import { clamp } from '../draw/figures.js';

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

/** Most terminals send for Backspace what ink calls delete. */
const NAMES: Partial<Record<keyof Key, string>> = {
  upArrow: 'up',
  downArrow: 'down',
  leftArrow: 'left',
  rightArrow: 'right',
  pageUp: 'pageup',
  pageDown: 'pagedown',
  home: 'home',
  end: 'end',
  return: 'enter',
  escape: 'esc',
  backspace: 'backspace',
  delete: 'backspace',
};

const CONTROLS: Readonly<Record<string, string>> = { '\r': 'enter', '\n': 'enter', '\t': 'tab', '\x7f': 'backspace' };

/** Text that is pasted, or typed while the app is busy, arrives as one piece. */
export function keysOf(input: string, key: Key): string[] {
  if (key.tab) return [key.shift ? 'shift-tab' : 'tab'];
  const named = Object.entries(NAMES).find(([flag]) => key[flag as keyof Key]);
  if (named !== undefined) return [named[1]];
  if (key.ctrl) return [`ctrl-${input}`];
  const typed = [...input].map((character) => {
    const code = character.charCodeAt(0);
    return CONTROLS[character] ?? (code < 0x20 ? `ctrl-${String.fromCharCode(code + 0x60)}` : character);
  });
  // Esc and a quick second key look like Alt with that key.
  return key.meta ? ['esc', ...typed] : typed;
}

export function isCharacter(key: string): boolean {
  return [...key].length === 1;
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
