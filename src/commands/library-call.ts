import type { z } from 'zod';
import { LimitReached } from '../kernel/errors.js';
import { forgetObject, nameObject } from '../registry/policy-objects.js';
import { execute } from '../runtime/execute.js';
import type { Controls, Job } from '../runtime/job.js';
import { CODE_OPTIONS } from '../runtime/named-files.js';
import type { CommonOptions } from '../runtime/options.js';
import { jsonOf } from './command.js';

/** Runs a job for the library, and returns what `--json` would print. */
export async function call<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  options: object,
  { signal, onProgress, onWarning = (message) => console.error(`warning: ${message}`) }: Controls = {},
): Promise<Line[]> {
  const names: string[] = [];
  const nameOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    names.push(nameObject(value));
    return names.at(-1);
  };
  const named: Record<string, unknown> = { ...options };
  for (const option of CODE_OPTIONS) {
    const value = named[option];
    named[option] = Array.isArray(value) ? value.map(nameOf) : nameOf(value);
  }
  if (Array.isArray(named.policy)) named.policy = named.policy.join();

  const lines: Line[] = [];
  try {
    for await (const line of execute(job, named as z.input<Schema>, { signal, onProgress, onWarning })) {
      lines.push(JSON.parse(jsonOf(line)));
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached && thrown.limit === 'interrupt')) throw thrown;
  } finally {
    for (const name of names) forgetObject(name);
  }
  return lines;
}
