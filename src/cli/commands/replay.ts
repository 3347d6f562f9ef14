import { Command } from '@commander-js/extra-typings';
import { runApp } from '../app.js';
import { examplesText } from '../arguments.js';

export const command = new Command('replay')
  .description('step through a saved witness, with the policy and the optimum side by side')
  .argument('<file>', 'a file saved with --out')
  .option('--policy <file>', 'your policy, if the result is about one')
  .option('--versus <file>', 'your second policy, if the result is about one')
  .option('--problem <file>', 'your problem, if the result is about one')
  .addHelpText('after', examplesText(['replay attack.json', 'replay attack.json --policy ./mine.ts']))
  .action((file, code) =>
    runApp(async (app) => {
      await app.screens.replay.load({ file, index: 0, ...code });
      app.turnTo(app.screens.replay);
    }),
  );
