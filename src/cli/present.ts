import type { z } from 'zod';
import { Exit, type GivenOptions, type Interrupt, jsonOf, overallExit, type View } from '../commands/command.js';
import { LimitReached } from '../kernel/errors.js';
import { execute } from '../runtime/execute.js';
import type { Job } from '../runtime/job.js';
import type { CommonOptions } from '../runtime/options.js';
import type { JobControls } from '../runtime/session.js';
import { complain, safeLines } from './complain.js';
import { canRedraw, type JobDisplay, PlainDisplay } from './display.js';
import { interruptible } from './interrupt.js';

const MILLISECONDS_TO_WIND_DOWN = 200;

/** Runs a job, shows its progress on standard error, prints its lines and sets the exit code. */
export async function present<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  { json, watch, ...options }: GivenOptions,
  view: View<Line>,
): Promise<void> {
  await interruptible(async (interrupt) => {
    const once = (signal: AbortSignal): Promise<number> =>
      show(job, options, json === true, view, { ...interrupt, signal });
    return watch ? (await import('./watch.js')).watch(options, once, interrupt.signal) : once(interrupt.signal);
  });
  // A timer that a plug-in set as it loaded must not keep the command alive.
  process.stdout.write('', () => setTimeout(() => process.exit(), MILLISECONDS_TO_WIND_DOWN).unref());
}

/** Returns the exit code. The lines that came before an error are still shown. */
async function show<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  options: GivenOptions,
  json: boolean,
  view: View<Line>,
  { signal, hurry }: Interrupt,
): Promise<number> {
  const display =
    !json && view.hasLiveChecklist && canRedraw(process.stdout)
      ? ((await import('./live-verify.js')).liveVerifyDisplay(options) as JobDisplay<Line>)
      : new PlainDisplay<Line>((line) => (json ? jsonOf(line) : view.each?.(line)));
  const controls: JobControls = {
    signal,
    hurry,
    onProgress: (progress) => display.progress(progress),
    onWarning: (message) => display.note(`warning: ${safeLines(message)}`),
    onOutput: (text) => display.note(text),
  };
  const lines: Line[] = [];
  const errors: unknown[] = [];
  try {
    for await (const line of execute(job, options as z.input<Schema>, controls)) {
      lines.push(line);
      display.line(line);
    }
  } catch (thrown) {
    errors.push(thrown);
  }
  await display.close();

  const ending = !json && (lines.length > 0 || errors.length === 0) ? view.all?.(lines) : undefined;
  if (ending) process.stdout.write(`${ending}\n`);
  if (signal.aborted && errors.length === 0) errors.push(new LimitReached('interrupt', 'interrupted'));
  // A reader that has seen enough, as `head` has, is no reason to complain.
  const shown = signal.reason === Exit.pipeClosed ? errors.filter((error) => !isInterrupt(error)) : errors;
  const codes = [...lines.map((line) => view.exit(line)), ...shown.map(complain)];
  return signal.aborted ? Exit.interrupted : overallExit(codes);
}

function isInterrupt(thrown: unknown): boolean {
  return thrown instanceof LimitReached && thrown.limit === 'interrupt';
}
