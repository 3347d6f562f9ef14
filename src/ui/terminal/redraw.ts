import { useSyncExternalStore } from 'react';
import { clamp } from '../draw/figures.js';
import type { Size } from '../draw/line.js';

const MILLISECONDS = { least: 250, most: 1500 };
/** Drawing costs in proportion to the cells, so a large terminal is drawn less often. */
const CELLS_PER_MILLISECOND = 6;

/** Tells the screen that the state behind it has changed. */
export class Redraw {
  readonly #listeners = new Set<() => void>();
  #version = 0;
  #milliseconds = MILLISECONDS.least;
  #timer?: NodeJS.Timeout;

  /** For the result of a key press, which must show at once. */
  now(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#version++;
    for (const listener of this.#listeners) listener();
  }

  /** For progress, which can come many times a second. */
  soon(): void {
    this.#timer ??= setTimeout(() => this.now(), this.#milliseconds).unref();
  }

  /** A React hook: the component that calls it is drawn again on each change. */
  useUpdates({ width, height }: Size): void {
    this.#milliseconds = clamp((width * height) / CELLS_PER_MILLISECOND, MILLISECONDS.least, MILLISECONDS.most);
    useSyncExternalStore(this.#subscribe, () => this.#version);
  }

  readonly #subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };
}
