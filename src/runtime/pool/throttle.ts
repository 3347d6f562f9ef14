import type { Report } from '../../common/progress.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

type Unlabelled = Parameters<Report>[0];

/** Passes on ten reports a second, and any that changes the lower or upper bound. `flush` sends the latest that was held back. */
export function throttled(send: Report): { report: Report; flush(): void } {
  let sent: Unlabelled | undefined;
  let held: Unlabelled | undefined;
  let nextAt = 0;
  const flush = (): void => {
    if (held === undefined) return;
    send(held);
    [sent, held] = [held, undefined];
    nextAt = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
  };
  const report: Report = (progress) => {
    held = progress;
    const { lower = sent?.lower, upper = sent?.upper } = progress;
    if (lower !== sent?.lower || upper !== sent?.upper || performance.now() >= nextAt) flush();
  };
  return { report, flush };
}
