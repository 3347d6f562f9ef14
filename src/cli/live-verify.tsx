import { planVerify } from '../claims/plan.js';
import type { VerifyLine } from '../claims/verify-line.js';
import { verifyJob } from '../commands/verify/command.js';
import { checkOptions } from '../runtime/options.js';
import { takeOver } from '../ui/terminal/take-over.js';
import { LiveVerify, LiveVerifyView } from '../ui/verify/live-verify.js';
import type { JobDisplay } from './display.js';

const MILLISECONDS_PER_TICK = 1000;

/** It gives the terminal back at the end, and the table is then printed as in a pipe. */
export function liveVerifyDisplay(options: unknown): JobDisplay<VerifyLine> {
  const selection = checkOptions(verifyJob.options, options);
  const live = new LiveVerify();
  const { checklist, redraw, notes } = live;
  const giveBack = takeOver((size) => <LiveVerifyView live={live} {...size} />);
  const clock = setInterval(() => redraw.soon(), MILLISECONDS_PER_TICK).unref();
  const plan = async (): Promise<void> => {
    checklist.headings = (await planVerify(selection)).map(({ heading }) => heading);
    redraw.now();
  };
  let isPlanned = false;
  const update = (): void => {
    // Not before the job's first progress or line: by then a worker has shown that users' files are safe to load.
    if (!isPlanned) plan().catch(() => undefined);
    isPlanned = true;
    redraw.soon();
  };
  return {
    progress(progress) {
      checklist.advance(progress);
      update();
    },
    line(line) {
      checklist.finish(line);
      update();
    },
    note: (text) => notes.push(text),
    close() {
      clearInterval(clock);
      giveBack();
      for (const note of notes) process.stderr.write(`${note}\n`);
    },
  };
}
