import { verifyJob } from '../../commands/verify/verify.js';
import { jobCommand, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { verifyView } from '../text/verify.js';

export const command = jobCommand('verify', "check the papers' theorems, or your own claims", [
  'verify',
  'verify feder --deep',
  'verify feder/theorem-9 k=2..4',
  'verify ./my-claim.ts --watch',
  'verify --out evidence',
])
  .argument('[words...]', 'papers, claims, claim:part or files, then parameters as name=value')
  .option('--deep', 'use the large grids')
  .option('--seed <number>', 'for hunts and samples (default: 1)')
  .option('--out <folder>', 'save every certificate and witness there, with a report')
  .option('--watch', 'verify again whenever a claim or policy file is saved')
  .action(async (words, { json, watch, ...flags }) => {
    const { names: claims, params } = splitArguments(words);
    await present(verifyJob, { ...flags, claims, params }, { json, watch }, verifyView);
  });
