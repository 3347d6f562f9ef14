import { aimOf } from '../../engines/hunt/settings.js';
import type { Entry } from '../../io/saved/entry.js';
import { defineJob } from '../../runtime/job.js';
import { readClaimed } from '../../settle/claimed.js';
import capacityTask from '../tasks/capacity.js';
import { type CheckedHuntOptions, type HuntLine, huntOptions } from './hunt-options.js';
import { huntPoint } from './hunt-point.js';
import { comparePoint, rivalOf } from './hunt-same-as.js';
import { huntTargets, type Target } from './hunt-targets.js';

export type { HuntLine, HuntOptions } from './hunt-options.js';

export const huntJob = defineJob({
  options: huntOptions,
  async *run(options, session): AsyncGenerator<HuntLine> {
    const { sameAs, out } = options;
    const targets = await huntTargets(options);
    for (const target of targets) {
      readClaimed(options, target.subject.params);
      if (sameAs === undefined) aimOf(options, target.subject);
      else await rivalOf(target, sameAs, options);
    }
    if (out !== undefined) await (await import('../../io/write-atomically.js')).requireWritable(out);

    // One hunt keeps every worker busy, so the points of a sweep take turns.
    const entries: Entry[] = [];
    for (const target of targets) {
      if (session.signal.aborted) break;
      const { spec, subject, label } = target;
      if (subject.referee === undefined && !subject.offline) {
        const warning = await session.run(capacityTask, spec, { label, seconds: Infinity });
        if (warning !== null) session.warn(warning);
      }
      const line = await (sameAs === undefined
        ? huntPoint(target, options, session)
        : comparePoint(target, sameAs, options, session));
      entries.push(...entriesOf(target, line, options));
      yield line;
    }

    if (out === undefined) return;
    if (entries.length === 0) session.warn(`there is no witness, so ${out} was not written`);
    else await (await import('../../io/saved/saved-file.js')).writeSaved(out, entries);
  },
});

function entriesOf({ subject }: Target, line: HuntLine, { bound }: CheckedHuntOptions): Entry[] {
  const { policy, params, ratio, witness, observed, additive } = line;
  const names = line.names && [...line.names];
  if (witness === null) return [];
  const { problem, fingerprint } = subject;
  const lower = ratio ?? undefined;
  return [
    {
      kind: 'witness',
      problem: problem.name,
      policy,
      fingerprint,
      params,
      lower,
      bound,
      additive,
      witness,
      observed,
      names,
    },
  ];
}
