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

/** Prints each line as `textOf` gives it, above a status line. Whatever else is printed goes to standard error. */
export function plainDisplay<Line>(textOf: (line: Line) => string | undefined): JobDisplay<Line> {
  const status = new StatusLine();
  const { stdout, stderr } = process;
  const { write } = stdout;
  // A plug-in is also loaded in this thread, and may print as it loads.
  stdout.write = stderr.write.bind(stderr);
  return {
    progress: (progress) => status.progress(progress),
    note: (text) => status.note(text),
    line(line) {
      const text = textOf(line);
      if (text === undefined) return;
      status.erase();
      write.call(stdout, `${text}\n`);
    },
    close() {
      status.close();
      stdout.write = write;
    },
  };
}

const MILLISECONDS = { terminal: 200, pipe: 15_000 };
const ERASE_LINE = '\r\x1b[2K';
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

export function canRedraw(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/** Progress on standard error: one line that is redrawn on a terminal, and now and then a plain line in a pipe. */
export class StatusLine {
  readonly #live = canRedraw(process.stderr);
  readonly #began = performance.now();
  readonly #timer = setInterval(() => this.#draw(), this.#live ? MILLISECONDS.terminal : MILLISECONDS.pipe).unref();
  #latest: Progress = { label: '', stage: 'working' };
  #drawn = false;

  progress(progress: Progress): void {
    this.#latest = progress;
  }

  note(text: string): void {
    this.erase();
    process.stderr.write(`${text}\n`);
  }

  /** Makes way for other output. The line comes back by itself. */
  erase(): void {
    if (this.#drawn) process.stderr.write(ERASE_LINE);
    this.#drawn = false;
  }

  close(): void {
    clearInterval(this.#timer);
    this.erase();
  }

  #draw(): void {
    const text = progressText(this.#latest, (performance.now() - this.#began) / 1000, this.#live);
    const fitted = text.slice(0, (process.stderr.columns || 80) - 1);
    // Wide characters could still wrap, and a wrapped line cannot be erased.
    process.stderr.write(this.#live ? ERASE_LINE + NO_WRAP + fitted + WRAP : `${text}\n`);
    this.#drawn = this.#live;
  }
}
