import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';

export const MEGABYTE = 2 ** 20;

/** Half of what the machine or the container has. */
export function defaultMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Infinity) / 2;
}

/** The size at which tasks that did not stop by themselves are ended. */
export function hardLimit(bytes: number): number {
  return bytes * 1.25 + 256 * MEGABYTE;
}

/** The calling thread's heap has a limit that cannot be raised, and to pass it would abort the process. */
export function memoryOfThisThread(asked = defaultMemory()): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return Math.min(asked, process.memoryUsage.rss() + (limit - used) * 0.7);
}
