import { useReducer } from 'react';
import { clamp } from '../draw/figures.js';
import type { Size } from '../draw/line.js';

const MILLISECONDS = { least: 250, most: 1500 };
/** Drawing costs in proportion to the cells, so a large terminal is drawn less often. */
const CELLS_PER_MILLISECOND = 6;

/** Tells the screen that the state behind it has changed. */
export class Redraw {
  #draw?: () => void;
  #milliseconds = MILLISECONDS.least;
  #timer?: NodeJS.Timeout;

  /** For the result of a key press, which must show at once. */
  now(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#draw?.();
  }

  /** For progress, which can come many times a second. */
  soon(): void {
    this.#timer ??= setTimeout(() => this.now(), this.#milliseconds).unref();
  }

  /** A React hook: the one component that calls it is drawn again on each change. */
  useUpdates({ width, height }: Size): void {
    this.#milliseconds = clamp((width * height) / CELLS_PER_MILLISECOND, MILLISECONDS.least, MILLISECONDS.most);
    [, this.#draw] = useReducer((frames: number) => frames + 1, 0);
  }
}
