import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { Exit } from '../commands/command.js';
import { interrupt } from './interrupt.js';

const STANDARD_DESCRIPTORS = [0, 1, 2];

/** When nobody can read the results any more, the work stops and is saved. */
export function handleClosedStreams(): void {
  const { stdout, stderr } = process;
  let hasFailed = false;
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (hasFailed) return;
    hasFailed = true;
    if (stdout.isTTY) return interrupt(Exit.hungUp);
    if (error.code === 'EPIPE') return interrupt(Exit.pipeClosed);
    stderr.write(`worstcase: cannot write the results: ${error.message}\n`);
    interrupt(Exit.badInput);
  });
  // Results that go elsewhere still matter when nobody reads the progress.
  stderr.on('error', () => {
    if (stdout.isTTY && !isatty(stdout.fd)) interrupt(Exit.hungUp);
  });

  // As it exits, Node restores the modes of every terminal that it still has open, and aborts if one is gone.
  const terminals = STANDARD_DESCRIPTORS.filter((descriptor) => isatty(descriptor));
  process.on('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
