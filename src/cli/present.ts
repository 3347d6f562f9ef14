import type { z } from 'zod';
import { LimitReached } from '../kernel/errors.js';
import { execute, type JobControls } from '../runtime/execute.js';
import type { Job } from '../runtime/job.js';
import type { CommonOptions } from '../runtime/options.js';
import { complain, safeLines } from './complain.js';
import { Exit, overallExit } from './exit.js';
import { type JobDisplay, plainDisplay } from './screen.js';
import { canRedraw } from './status-line.js';

export { Exit } from './exit.js';
export type { JobDisplay } from './screen.js';

const MILLISECONDS_TO_WIND_DOWN = 200;

/** How a command shows a job's lines to people. Users' text must go through `printable`. */
export interface View<Line> {
  /** Printed as soon as the line is ready. */
  each?(line: Line): string;
  /** Printed at the end, also after an interrupt. */
  all?(lines: readonly Line[]): string;
  /** On a terminal, this takes the place of `each` and of the progress line. It must leave Ctrl-C alone. */
  live?(options: unknown): Promise<JobDisplay<Line>>;
  exit(line: Line): number;
}

export interface Flags {
  readonly json?: boolean;
  /** Run again whenever a user's file that the options name is saved. */
  readonly watch?: boolean;
}

/** Runs a job, shows its progress on standard error, prints its lines and sets the exit code. */
export async function present<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  options: z.input<Schema>,
  flags: Flags,
  view: View<Line>,
): Promise<void> {
  const interrupt = new AbortController();
  const onInterrupt = (): void => (interrupt.signal.aborted ? process.exit(Exit.interrupted) : interrupt.abort());
  process.on('SIGINT', onInterrupt);
  const once = (signal: AbortSignal): Promise<number> =>
    show((controls) => execute(job, options, controls), options, flags, view, signal);
  try {
    process.exitCode = flags.watch
      ? await (await import('./watch.js')).watch(options as object, once, interrupt.signal)
      : await once(interrupt.signal);
  } finally {
    process.off('SIGINT', onInterrupt);
  }
  // A timer that a plug-in set as it loaded must not keep the command alive.
  process.stdout.write('', () => setTimeout(() => process.exit(), MILLISECONDS_TO_WIND_DOWN).unref());
}

/** Returns the exit code. The lines that came before an error are still shown. */
async function show<Line>(
  start: (controls: JobControls) => AsyncIterable<Line>,
  options: unknown,
  { json }: Flags,
  view: View<Line>,
  signal: AbortSignal,
): Promise<number> {
  const screen =
    !json && view.live && canRedraw(process.stdout)
      ? await view.live(options)
      : plainDisplay<Line>((line) => (json ? JSON.stringify(line) : view.each?.(line)));
  const controls: JobControls = {
    signal,
    onProgress: (progress) => screen.progress(progress),
    onWarning: (message) => screen.note(`warning: ${safeLines(message)}`),
    onOutput: (text) => screen.note(text),
  };
  const lines: Line[] = [];
  const errors: unknown[] = [];
  try {
    for await (const line of start(controls)) {
      lines.push(line);
      screen.line(line);
    }
  } catch (thrown) {
    errors.push(thrown);
  }
  await screen.close();

  const ending = !json && (lines.length > 0 || errors.length === 0) ? view.all?.(lines) : undefined;
  if (ending) process.stdout.write(`${ending}\n`);
  if (signal.aborted && errors.length === 0) errors.push(new LimitReached('interrupt', 'interrupted'));
  const codes = [...lines.map((line) => view.exit(line)), ...errors.map(complain)];
  return signal.aborted ? Exit.interrupted : overallExit(codes);
}
