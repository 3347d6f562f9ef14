import { gameJob } from '../../commands/game/game.js';
import { jobCommand, onlyName, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { gameView } from '../text/game.js';

export const command = jobCommand('game', 'the best ratio that any policy can have, or that one adversary forces', [
  'game reordering k=1 r=3 --out strategies.json',
  "game paging k=2..4 s=2 pages=k+1 --at-least 'k/(k-s+1)'",
  'game reordering k=1 r=2 --adversary feder/random-patterns',
  'game ./ski-rental.ts B=10 --additive 0',
])
  .argument('[words...]', 'a problem, by name or path, then parameters as name=value')
  .option('--adversary <name>', 'solve this adversary, by name or path, against the best reply')
  .option('--at-least <expression>', 'claim that every policy has at least this ratio')
  .option('--bound <expression>', 'claim that some policy has at most this ratio')
  .option('--additive <constant>', 'play the strict game: ALG <= ratio * OPT + constant on every sequence')
  .option('--out <file>', 'save both strategies: a certificate for check, and a policy for run, hunt and ratio')
  .action(async (words, { json, ...flags }) => {
    const { names, params } = splitArguments(words);
    const problem = onlyName(names, 'a problem, such as paging or reordering');
    await present(gameJob, { ...flags, problem, params }, { json }, gameView);
  });
