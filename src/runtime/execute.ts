import type { z } from 'zod';
import { InputError } from '../kernel/errors.js';
import type { Job, Session } from './job.js';
import { codeNames, namesObject, namesProgramOrPackage, pluginPaths } from './named-files.js';
import { type CommonOptions, checkOptions } from './options.js';
import { type Runner, thisThread } from './runner.js';
import { withSamePlugins } from './same-plugins.js';
import { type JobControls, RunnerSession } from './session.js';

/** Checks the options, runs the job, and yields its lines. The library, the commands and the app all come here. */
export async function* execute<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  given: z.input<Schema>,
  controls: JobControls = {},
): AsyncGenerator<Line> {
  const options = checkOptions(job.options, given);
  const { resume } = options;
  const journal = resume === undefined ? undefined : await (await import('./journal.js')).openJournal(resume, options);
  const plugins = pluginPaths(options);
  const bare = await runnerFor(
    options,
    { isLight: job.isLight?.(options), hasShortTasks: job.hasShortTasks?.(options) },
    controls,
  );
  const runner = plugins.length === 0 ? bare : await withSamePlugins(bare, plugins);
  const session = new RunnerSession(journal?.around(runner) ?? runner, options.time, controls);
  try {
    if (!namesObject(options)) await tryPlugins(plugins, session);
    yield* job.run(options, session);
  } finally {
    await session.close();
  }
}

async function runnerFor(
  options: CommonOptions,
  { isLight, hasShortTasks }: Partial<Record<'isLight' | 'hasShortTasks', boolean>>,
  controls: JobControls,
): Promise<Runner> {
  if (namesObject(options)) {
    if (options.redis !== undefined)
      throw new InputError(
        'a definition that was passed as an object cannot be sent to other machines. Pass the path of its file',
      );
    const { memoryOfThisThread } = await import('./pool/memory.js');
    return thisThread(memoryOfThisThread(options.memory));
  }
  const runsUsersCode = pluginPaths(options).length > 0 || codeNames(options).some(namesProgramOrPackage);
  if (isLight && !runsUsersCode && options.redis === undefined) return thisThread(options.memory);

  const { Pool } = await import('./pool/pool.js');
  const pool = new Pool({ ...options, runsUsersCode, hasShortTasks, onOutput: controls.onOutput });
  if (options.redis === undefined) return pool.warmed();
  return (await import('./redis/queue-runner.js')).queueRunner(options.redis, options, pool, controls);
}

/** Jobs load plug-ins in this thread to learn their parameters. A worker goes first, since it can be stopped. */
async function tryPlugins(paths: readonly string[], session: Session): Promise<void> {
  for (const path of paths) {
    const { default: loadTask } = await import('./load-plugin.js');
    await session.run(loadTask, path, { label: path, seconds: Infinity });
  }
}
