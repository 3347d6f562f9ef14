import { planVerify } from '../claims/plan.js';
import type { VerifyLine } from '../claims/verify-line.js';
import { verifyJob } from '../commands/verify/command.js';
import { checkOptions } from '../runtime/options.js';
import { takeOver } from '../ui/terminal/take-over.js';
import { LiveVerify, LiveVerifyView } from '../ui/verify/live-verify.js';
import type { JobDisplay } from './display.js';

/** It gives the terminal back at the end, and the table is then printed as in a pipe. */
export function liveVerifyDisplay(options: unknown): JobDisplay<VerifyLine> {
  const selection = checkOptions(verifyJob.options, options);
  const live = new LiveVerify();
  const giveBack = takeOver((size) => <LiveVerifyView live={live} {...size} />);
  const notes: string[] = [];
  let isPlanned = false;
  // Not before the job's first progress or line: by then a worker has shown that users' files are safe to load.
  const plan = (): void => {
    if (isPlanned) return;
    isPlanned = true;
    planVerify(selection).then(
      (checks) => live.plan(checks.map(({ heading }) => heading)),
      () => undefined,
    );
  };
  return {
    progress(progress) {
      plan();
      live.progress(progress);
    },
    line(line) {
      plan();
      live.line(line);
    },
    note(text) {
      notes.push(text);
      live.latestNote = text;
    },
    close() {
      live.close();
      giveBack();
      for (const note of notes) process.stderr.write(`${note}\n`);
    },
  };
}
