import type { Command } from '../command.js';
import { savedCodeOptions } from '../options.js';

export const command: Command = {
  description: 'step through a saved witness, with the policy and the optimum side by side',
  examples: ['replay attack.json', 'replay attack.json --policy ./mine.ts'],
  arguments: { '<file>': 'a file saved with --out' },
  flags: savedCodeOptions,
  start: ([file], code, terminal) => terminal.openApp({ screen: 'replay', source: { file, index: 0, ...code } }),
};
