import { z } from 'zod';
import { aimOf } from '../../engines/hunt/aim.js';
import { findAdversary } from '../../registry/adversaries.js';
import { findPolicy } from '../../registry/policies.js';
import { defineJob, type Session } from '../../runtime/job.js';
import { flag } from '../../runtime/options.js';
import { type Command, jobFlags, POLICY_WORDS, policyOptions, watchFlag } from '../command.js';
import { requireBoundForObserved } from '../options.js';
import { warnOfPolicy } from '../policy-warning.js';
import { type FurtherSide, type LineWithEntry, type Point, policyPoints, saving } from '../sweep.js';
import { type CheckedHuntOptions, type HuntLine, huntOptions } from './options.js';
import { comparePoint, rivalOf } from './same-as.js';
import { huntPoint } from './search.js';
import { huntView } from './text.js';

export const huntJob = defineJob({
  options: huntOptions,
  async *run(options, session): AsyncGenerator<HuntLine> {
    const { sameAs } = options;
    if (sameAs === undefined) requireBoundForObserved(options);
    const points = await policyPoints(options, await furtherSide(options));
    for (const point of points) {
      if (sameAs === undefined) aimOf(options, point.statement);
      else await rivalOf(point, sameAs, options);
    }
    yield* saving(huntInTurn(points, options, session), options.out, session, 'there is no witness');
  },
});

async function furtherSide({ adversary, sameAs }: CheckedHuntOptions): Promise<FurtherSide | undefined> {
  if (sameAs !== undefined) return findPolicy(sameAs);
  if (adversary === undefined) return undefined;
  const { name, params } = await findAdversary(adversary);
  return { name: `adversary ${name}`, shape: params };
}

/** One hunt keeps every worker busy, so the points of a sweep take turns. */
async function* huntInTurn(
  points: readonly Point[],
  options: CheckedHuntOptions,
  session: Session,
): AsyncGenerator<LineWithEntry<HuntLine>> {
  const { sameAs } = options;
  for (const point of points) {
    if (session.signal.aborted) return;
    await warnOfPolicy(point, session, Infinity);
    yield sameAs === undefined ? huntPoint(point, options, session) : comparePoint(point, sameAs, options, session);
  }
}

export const command: Command = {
  description:
    'search for the requests on which a policy does worst. That gives a lower bound on its ratio, and finding nothing proves nothing',
  examples: [
    'hunt paging/clock k=8 --bound k',
    'hunt ./mine.ts k=2..6 --evals 50000 --out attack.json',
    'hunt paging/fifo k=3 pages=4 --strategy exhaustive --strict --length 12',
    'hunt generalized/lru k=3 sizes=1,1,2 costs=1,1,1 --vary',
    'hunt paging/sieve k=16 --versus paging/lru',
    'hunt ./mine.ts k=4 --same-as paging/lru',
  ],
  arguments: POLICY_WORDS,
  flags: jobFlags({
    ...huntOptions.shape,
    exec: flag(z.string(), 'command', 'hunt this shell command as a black-box cache, in place of a policy'),
    watch: watchFlag,
  }),
  start: (words, flags, terminal) => terminal.present(huntJob, policyOptions(words, flags), huntView(flags)),
};
