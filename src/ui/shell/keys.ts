import type { Key } from 'ink';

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
