import { z } from 'zod';
import { problemNames } from '../../registry/problems.js';
import { checkOptions, flag, toggle } from '../../runtime/options.js';
import { type Command, onlyName, splitArguments } from '../command.js';
import type { PlaySource } from '../replay/replay-source.js';
import type { PlaySide } from './best-line.js';
import { roundsSchema } from './rounds.js';

const BY_DEFAULT = ['paging/lru', 'k=3'];

const options = z.object({
  swap: toggle("make the policy's moves yourself, against the best adversary"),
  rounds: flag(
    roundsSchema,
    'count',
    'how many requests the game has, or "free" for no limit (default: chosen from the parameters)',
  ),
  problem: flag(z.string().optional(), 'file', 'the file of your own problem, in which you will be the policy'),
});

export const command: Command = {
  description:
    'play a game in the terminal: choose the requests against a policy, or make its moves against the best adversary',
  examples: [
    'play paging/lru k=3',
    'play ./mine.ts k=4 --rounds 20',
    'play reordering/greedy k=1 r=2 --swap',
    'play bin-stretching m=2 g=3',
  ],
  arguments: {
    '[policy]': `the policy to play against, or a problem whose policy you will be (default: ${BY_DEFAULT.join(' ')})`,
    '[name=value...]': 'the parameters, with one value each',
  },
  flags: options.shape,
  start(words, flags, terminal) {
    const { swap, rounds, problem } = checkOptions(options, flags);
    const { names, params } = splitArguments(words.length === 0 && problem === undefined ? BY_DEFAULT : words);
    const open = (source: PlaySource, side: PlaySide) => terminal.openApp({ screen: 'play', source, side, rounds });
    if (names.length === 0 && problem !== undefined) return open({ problem, params }, 'policy');
    const name = onlyName(names, 'a policy, such as paging/lru');
    if (problemNames.includes(name)) return open({ problem: name, params }, 'policy');
    return open({ policy: name, params }, swap ? 'policy' : 'adversary');
  },
};
