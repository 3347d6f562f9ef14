import { z } from 'zod';
import { LIMITS } from '../../kernel/budget.js';
import { commonOptions, flag, toggle, wholeNumber } from '../../runtime/options.js';
import {
  claimOptions,
  columnOption,
  nameOption,
  observedOption,
  paramsOption,
  requestsOption,
  seedOption,
  traceOptions,
  versusOption,
} from '../options.js';

const shared = {
  ...claimOptions,
  strict: toggle('apply --bound and --at-least to the strict ratio, so that one finite sequence can settle them'),
  seed: flag(
    seedOption,
    'number',
    'the seed for sampled costs, for the steps of a randomized policy, and for a random adversary (default: 1)',
  ),
  out: flag(z.string().optional(), 'file', 'save the result, for check, replay and export'),
};

export const sequenceOptions = commonOptions.extend({
  /** One policy, or several separated by commas. A saved witness can name its own. */
  policy: nameOption.optional(),
  params: paramsOption,
  versus: versusOption,
  seq: flag(
    requestsOption,
    'requests',
    "a finite sequence of requests, such as '(a b c)^4 d'. With --cycle, these come before the cycle",
  ),
  cycle: flag(
    requestsOption,
    'requests',
    'requests that repeat for ever. The costs are then those of one turn, in the long run',
  ),
  rename: flag(z.string().optional(), 'lists', "rename the cycle's requests after each turn, as in 'a b c -> b c a'"),
  suffix: flag(
    requestsOption,
    'requests',
    'requests after the last turn of the cycle, for a policy with lookahead to see',
  ),
  witness: flag(
    z.string().optional(),
    'file',
    'run the witness in a file that was saved with --out. Parameters that you leave out come from the file',
  ),
  steps: toggle("show both sides, and the policy's own state, after each request"),
  ...shared,
  observed: observedOption,
});

export const adversaryOptions = sequenceOptions
  .omit({ seq: true, cycle: true, rename: true, suffix: true, witness: true, versus: true })
  .extend({
    adversary: flag(
      nameOption,
      'name',
      'take the requests from this adversary: a name, its file, or a saved random source',
    ),
    /** A lasso's limit does not depend on it. */
    length: flag(
      wholeNumber(1, LIMITS.sequenceLength).optional(),
      'requests',
      'how many requests the adversary makes (default: 10,000, or 1,000 for the table of a lasso)',
    ),
  });

export const runTraceOptions = commonOptions.extend({
  /** One policy, or several separated by commas. */
  policy: nameOption,
  params: paramsOption,
  trace: flag(
    nameOption,
    'file',
    'read the requests from a trace, which may be compressed with gzip or zstd. Give - for standard input',
  ),
  ...traceOptions,
  cost: flag(
    columnOption.optional(),
    'column',
    'the column with the cost of a miss, for a generalized policy. It does not go with cost=',
  ),
  worstCase: toggle(
    "with --trace, also hunt briefly for each policy's worst case in a small cache (default: on, except with --json)",
    'skip that hunt',
  ),
  ...shared,
});
