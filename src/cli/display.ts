import type { Progress } from '../common/progress.js';
import { progressText } from './progress-text.js';

/** What is shown while a job runs. */
export interface JobDisplay<Line> {
  progress(progress: Progress): void;
  line(line: Line): void;
  /** A warning, or a line that a policy printed. It is already printable. */
  note(text: string): void;
  /** Leaves the terminal as it was found. */
  close(): void | Promise<void>;
}

const MILLISECONDS = { terminal: 200, pipe: 15_000 };
const ERASE_LINE = '\r\x1b[2K';
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

export function canRedraw(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/**
 * Prints each line as `textOf` gives it. Progress and all else go to standard error: one status line that is redrawn
 * on a terminal, and now and then a plain line in a pipe.
 */
export class PlainDisplay<Line> implements JobDisplay<Line> {
  readonly #write = process.stdout.write;
  readonly #live = canRedraw(process.stderr);
  readonly #began = performance.now();
  readonly #timer = setInterval(() => this.#draw(), this.#live ? MILLISECONDS.terminal : MILLISECONDS.pipe).unref();
  #latest: Progress = { label: '', stage: 'working' };
  #drawn = false;

  constructor(private readonly textOf: (line: Line) => string | undefined) {
    // A plug-in is also loaded in this thread, and may print as it loads.
    process.stdout.write = process.stderr.write.bind(process.stderr);
  }

  progress(progress: Progress): void {
    this.#latest = progress;
  }

  line(line: Line): void {
    const text = this.textOf(line);
    if (text === undefined) return;
    this.#erase();
    this.#write.call(process.stdout, `${text}\n`);
  }

  note(text: string): void {
    this.#erase();
    process.stderr.write(`${text}\n`);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#erase();
    process.stdout.write = this.#write;
  }

  /** Makes way for other output. The status line comes back by itself. */
  #erase(): void {
    if (this.#drawn) process.stderr.write(ERASE_LINE);
    this.#drawn = false;
  }

  #draw(): void {
    const text = progressText(this.#latest, (performance.now() - this.#began) / 1000, this.#live);
    const fitted = text.slice(0, (process.stderr.columns || 80) - 1);
    // Wide characters could still wrap, and a wrapped line cannot be erased.
    process.stderr.write(this.#live ? ERASE_LINE + NO_WRAP + fitted + WRAP : `${text}\n`);
    this.#drawn = this.#live;
  }
}
