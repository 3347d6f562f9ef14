import type { Budget } from '../../kernel/budget.js';
import type { TaskContext } from '../job.js';
import type { TaskCall } from '../runner.js';
import type { TaskThread } from '../threads/task-thread.js';
import type { HostSettings } from './messages.js';

interface Lender {
  lend(budget: Budget): Pick<TaskContext, 'saved' | 'startThreads'>;
  /** Ends the threads that the task has started. */
  close(): Promise<unknown>;
}

/** Gives a task the other threads and the folder for unfinished work that its call allows. */
export async function lenderFor(
  { threads = 1, workFolder }: TaskCall,
  { workers, bytes }: HostSettings,
): Promise<Lender> {
  const count = Math.min(threads, workers) - 1;
  const Thread = count > 0 ? (await import('../threads/task-thread.js')).TaskThread : undefined;
  const saved =
    workFolder === undefined ? undefined : new (await import('../saved-work.js')).SavedWorkFolder(workFolder);
  const started: TaskThread[] = [];
  return {
    lend: (budget) => ({
      saved,
      startThreads(service, input, wanted) {
        const fitting = wanted ? Math.floor((bytes - process.memoryUsage.rss()) / wanted.bytesEach) - 1 : count;
        const length = Math.max(0, Math.min(count, fitting, wanted?.most ?? count));
        const fresh = Thread ? Array.from({ length }, () => new Thread({ service, input, bytes }, budget)) : [];
        started.push(...fresh);
        return fresh;
      },
    }),
    close: () => Promise.all(started.map((thread) => thread.close())),
  };
}
