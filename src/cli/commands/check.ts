import { checkJob } from '../../commands/saved/check.js';
import { InputError } from '../../kernel/errors.js';
import { jobCommand } from '../arguments.js';
import { present } from '../present.js';
import { checkView } from '../text/check.js';

export const command = jobCommand('check', 're-check saved certificates and witnesses', [
  'check clock.json',
  'check mine.json --policy ./mine.ts',
])
  .argument('[files...]', 'files saved with --out')
  .option('--policy <file>', "the user's policy that the files are about")
  .option('--versus <file>', "the user's policy that it was measured against")
  .option('--problem <file>', "the user's problem that the files are about")
  .action((files, { json, ...flags }) => {
    if (files.length === 0) throw new InputError('name a file that was saved with --out');
    return present(checkJob, { ...flags, files }, { json }, checkView);
  });
