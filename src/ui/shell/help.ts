import { accent, dim, type Line, pad, plain, type Size, wrap } from '../draw/line.js';
import { FRAME } from '../draw/panel.js';
import { termsIn } from './glossary.js';
import { type Binding, bind, type Screen, type Shell } from './shell.js';
import { textPane } from './text-dialog.js';

const KEY_WIDTH = 12;
const TERM_WIDTH = 15;

/** Two pages: what the screen is for and what its words mean, and its keys. `alsoShown` is other text beside the screen. */
export function showHelp(shell: Shell, screen: Screen, shared: readonly Binding[], alsoShown: string): void {
  let shown: string | undefined;
  const wordLines = (size: Size): Line[] => {
    const whole = { width: size.width + FRAME.width, height: size.height + FRAME.height };
    // The words stay as they are while work goes on behind the help.
    shown ??= [screen.purpose, alsoShown, ...screen.view(whole).map(plain)].join('\n');
    const words = termsIn(shown).flatMap(({ name, meaning }) => explained(name, TERM_WIDTH, meaning, size.width));
    return [...wrap(screen.purpose, size.width), [], ...words];
  };
  const keyLines = ({ width }: Size): Line[] => {
    const listed = (bindings: readonly Binding[]): Line[] =>
      bindings.flatMap(({ shown, help }) => explained(shown, KEY_WIDTH, help, width));
    return [...listed(screen.bindings()), [], [dim('On every screen')], ...listed(shared)];
  };
  const turn = (label: string, to: () => void): Binding => bind(['left', 'right'], label, `show the ${label}`, to);
  const words = textPane(shell, `Help: the words in ${screen.title}`, wordLines, [
    turn('keys', () => shell.open(keys)),
  ]);
  const keys = textPane(shell, `Help: the keys of ${screen.title}`, keyLines, [turn('words', () => shell.open(words))]);
  shell.open(words);
}

/** A name in a column of its own, beside what it means. A long name takes several rows. */
function explained(name: string, nameWidth: number, meaning: string, width: number): Line[] {
  const [names, lines] = [wrap(name, nameWidth - 1).map(plain), wrap(meaning, width - nameWidth)];
  return Array.from({ length: Math.max(names.length, lines.length) }, (_, row) => [
    accent(pad(names[row] ?? '', nameWidth)),
    ...(lines[row] ?? []),
  ]);
}
