import { type ExportLine, type ExportOptions, exportJob } from '../../commands/saved/export.js';
import { printable } from '../../common/printable.js';
import { InputError } from '../../kernel/errors.js';
import { jobCommand } from '../arguments.js';
import { Exit, present, type View } from '../present.js';

const view: View<ExportLine> = {
  each: ({ text, out = '' }) => text?.replace(/\n$/, '') ?? `saved ${printable(out)}`,
  exit: () => Exit.done,
};

export const command = jobCommand('export', 'turn a saved result into a figure, a table or a trace', [
  'export lru.json --out lru.svg',
  'export sweep.json --to tex --entry 2',
  'export mine.json --to csv --policy ./mine.ts',
  'export lru.json --to trace --turns 1000',
  'export game.json --to dot | dot -Tpdf > game.pdf',
])
  .argument('[file]', 'a file saved with --out')
  .option('--to <format>', 'svg, tex, csv, dot or trace (default: the extension of --out)')
  .option('--out <file>', 'write there, and not to standard output')
  .option('--entry <number>', 'one result of a sweep, counted from 1')
  .option('--turns <count>', "how often a witness's cycle is played (default: 2, and 100 in a trace)")
  .option('--from <step>', 'the first step that the SVG of a long witness draws')
  .option('--seed <number>', "picks a randomized policy's run (default: 1)")
  .option('--policy <file>', "the user's policy that the file is about")
  .option('--versus <file>', "the user's policy that it was measured against")
  .option('--problem <file>', "the user's problem that the file is about")
  .action((file, { json, to, ...flags }) => {
    if (file === undefined) throw new InputError('name a file that was saved with --out');
    return present(exportJob, { ...flags, file, to: to as ExportOptions['to'] }, { json }, view);
  });
