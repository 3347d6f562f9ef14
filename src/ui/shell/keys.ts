import type { Key } from 'ink';
import { clamp } from '../draw/figures.js';

/** One thing that the user can do. The footer, the help and the dispatch all come from these. */
export interface Binding {
  /** Characters, or names such as `enter` and `ctrl-u`. */
  readonly keys: readonly string[];
  /** How the keys are written, if not as the first of them. */
  readonly shown?: string;
  /** A word or two for the footer. Without it, the binding is only in the help. */
  readonly label?: string;
  readonly help: string;
  /** While false, it is in the help alone and does nothing. */
  readonly when?: boolean;
  run(key: string): void;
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

/** How far each key moves, up and down or from side to side. */
export const LEAPS = { pageup: -10, pagedown: 10, home: -Infinity, g: -Infinity, end: Infinity, G: Infinity };
const STEPS: Readonly<Record<string, number>> = { up: -1, k: -1, down: 1, j: 1, ...LEAPS };

/** Moves through a list of `count` items. */
export function listBinding(label: string, at: number, count: number, moveTo: (index: number) => void): Binding {
  return {
    keys: Object.keys(STEPS),
    shown: '↑↓',
    label,
    help: 'move up and down; also k j, PgUp PgDn, and g G for the ends',
    when: count > 1,
    run: (key) => moveTo(clamp(at + STEPS[key], 0, count - 1)),
  };
}
