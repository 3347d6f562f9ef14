import { widthOf } from '../../io/text/width.js';
import { type Line, toned } from '../draw/line.js';
import { isCharacter } from './keys.js';

/** One line of text with a cursor. */
export class LineEditor {
  #before: string[] = [];
  #after: string[] = [];

  constructor(text = '') {
    this.text = text;
  }

  get text(): string {
    return [...this.#before, ...this.#after].join('');
  }

  set text(text: string) {
    [this.#before, this.#after] = [[...text], []];
  }

  press(key: string): void {
    if (isCharacter(key)) this.#before.push(key);
    else if (key === 'backspace') this.#before.pop();
    else if (key === 'left') this.#after.unshift(...this.#before.splice(-1));
    else if (key === 'right') this.#before.push(...this.#after.splice(0, 1));
    else if (key === 'home' || key === 'ctrl-a') this.#after.unshift(...this.#before.splice(0));
    else if (key === 'end' || key === 'ctrl-e') this.#before.push(...this.#after.splice(0));
    else if (key === 'ctrl-u') this.text = '';
    else if (key === 'ctrl-w') this.#before = [...this.#before.join('').replace(/\S*\s*$/, '')];
  }

  /** It scrolls to keep the cursor within `width`. */
  line(width: number): Line {
    const before = this.#before.slice(-Math.max(1, width));
    while (before.length > 0 && widthOf(before.join('')) > width - 2) before.shift();
    const [under, ...rest] = this.#after;
    return [before.join(''), under === undefined ? '▏' : toned('selected', under), rest.join('')];
  }
}
