import type { z } from 'zod';
import { execute } from '../jobs/execute.js';
import type { Job } from '../jobs/job.js';
import type { CommonOptions } from '../jobs/options.js';

export const Exit = { done: 0, refuted: 1, badInput: 2, limit: 3, interrupted: 130 } as const;

/** How a command shows a job's lines to people. Users' text must go through `printable`. */
export interface View<Line> {
  /** Printed as soon as the line is ready. */
  each?(line: Line): string;
  /** Printed at the end, also after an interrupt. */
  all?(lines: readonly Line[]): string;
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
  const lines: Line[] = [];
  for await (const line of execute(job, options, { onWarning: (message) => console.error(`warning: ${message}`) })) {
    lines.push(line);
    if (flags.json) console.log(JSON.stringify(line));
    else if (view.each) console.log(view.each(line));
  }
  if (!flags.json && view.all) console.log(view.all(lines));
  const codes = lines.map((line) => view.exit(line));
  process.exitCode = [Exit.refuted, Exit.limit].find((code) => codes.includes(code)) ?? Exit.done;
}
