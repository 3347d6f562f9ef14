import { EventEmitter } from 'node:events';

/** The alternate screen, without a cursor and without wrapping. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[2J';
/** It wipes the screen first: after a resize, tmux would keep some of its rows. */
const LEAVE = '\x1b[0m\x1b[2J\x1b[?7h\x1b[?25h\x1b[?1049l';
const [BEGIN_UPDATE, END_UPDATE] = ['\x1b[?2026h', '\x1b[?2026l'];

/**
 * The stream that ink writes whole frames to. It repaints only the rows that changed. Left to itself, ink wipes the
 * terminal and its scrollback for each frame of full height, and draws nothing where CI is set.
 */
export class Canvas extends EventEmitter {
  #painted: string[] = [];
  #isOpen = true;

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super();
    terminal.write(ENTER);
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  write(frame: string, written?: () => void): boolean {
    if (this.#isOpen && frame !== '') {
      const rows = frame.split('\n');
      const changes = Array.from({ length: this.rows }, (_, row) =>
        rows[row] === this.#painted[row] ? '' : `\x1b[${row + 1};1H\x1b[2K${rows[row] ?? ''}`,
      ).join('');
      this.#painted = rows;
      if (changes !== '') this.terminal.write(BEGIN_UPDATE + changes + END_UPDATE);
    }
    written?.();
    return true;
  }

  /** The next frame is painted in full. */
  invalidate(): void {
    this.#painted = [];
  }

  close(): void {
    if (this.#isOpen) this.terminal.write(LEAVE);
    this.#isOpen = false;
  }
}
