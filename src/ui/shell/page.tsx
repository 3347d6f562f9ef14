import type { ReactNode } from 'react';
import { dim, type Line, type Size } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { type Binding, listBinding } from './keys.js';
import type { Pane, Shell } from './shell.js';

/** Text to read, in front of a screen. */
export class Page implements Pane {
  #top = 0;
  #overflow = 0;

  constructor(
    private readonly shell: Shell,
    private readonly title: string,
    private readonly linesFor: (width: number) => Line[],
  ) {}

  bindings(): Binding[] {
    const scrollTo = (top: number): void => {
      this.#top = top;
    };
    return [
      listBinding('scroll', this.#top, this.#overflow + 1, scrollTo),
      { keys: ['esc', 'enter', '?', 'q'], label: 'close', help: 'close', run: () => this.shell.open() },
    ];
  }

  view(size: Size): ReactNode {
    const { width, height } = inside(size);
    const lines = this.linesFor(width);
    this.#overflow = Math.max(0, lines.length - height);
    const top = Math.min(this.#top, this.#overflow);
    return (
      <Panel
        {...size}
        title={this.title}
        badge={top < this.#overflow ? [dim('more ↓')] : []}
        lines={lines.slice(top)}
      />
    );
  }
}
