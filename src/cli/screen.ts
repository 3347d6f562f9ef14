import type { Progress } from '../common/progress.js';
import { StatusLine } from './status-line.js';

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
