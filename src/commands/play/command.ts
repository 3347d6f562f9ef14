import { z } from 'zod';
import { checkOptions, flag, toggle } from '../../runtime/options.js';
import { type Command, onlyName, splitArguments } from '../command.js';

const BY_DEFAULT = ['paging/lru', 'k=3'];

const options = z.object({
  swap: toggle("start on the policy's side"),
  problem: flag(z.string().optional(), 'file', 'your problem, which swapping sides needs'),
});

export const command: Command = {
  description: 'type requests against a policy, or make its moves against the optimal adversary',
  examples: ['play paging/lru k=3', 'play ./mine.ts k=4', 'play reordering/greedy k=1 r=2 --swap'],
  arguments: { '[words...]': `a policy, then parameters as name=value (default: ${BY_DEFAULT.join(' ')})` },
  flags: options.shape,
  start(words, flags, terminal) {
    const { names, params } = splitArguments(words.length === 0 ? BY_DEFAULT : words);
    const policy = onlyName(names, 'a policy, such as paging/lru');
    return terminal.openApp({ screen: 'play', policy, params, ...checkOptions(options, flags) });
  },
};
