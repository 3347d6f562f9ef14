import { Command } from '@commander-js/extra-typings';
import { runApp } from '../app.js';
import { examplesText, onlyName, splitArguments } from '../arguments.js';

const BY_DEFAULT = ['paging/lru', 'k=3'];

export const command = new Command('play')
  .description('type requests against a policy, or make its moves against the optimal adversary')
  .argument('[words...]', `a policy, then parameters as name=value (default: ${BY_DEFAULT.join(' ')})`)
  .option('--swap', "start on the policy's side")
  .option('--problem <file>', 'your problem, which swapping sides needs')
  .addHelpText(
    'after',
    examplesText(['play paging/lru k=3', 'play ./mine.ts k=4', 'play reordering/greedy k=1 r=2 --swap']),
  )
  .action((words, { swap, problem }) => {
    const { names, params } = splitArguments(words.length === 0 ? BY_DEFAULT : words);
    const policy = onlyName(names, 'a policy, such as paging/lru');
    return runApp(async (app) => {
      await app.screens.play.attack(policy, params, !swap, problem);
      if (swap) app.screens.play.swap();
      app.turnTo(app.screens.play);
    });
  });
