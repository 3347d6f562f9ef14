import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import type { Params } from '../../kernel/params.js';
import { type HuntState, progressOf, runShards } from './campaign.js';
import { conclude, type Trophy } from './conclude.js';
import type { SubjectAt } from './instances.js';
import { runShard } from './run-shard.js';
import { aimOf, type HuntSettings } from './settings.js';

export interface HuntOutcome extends Pick<HuntState, 'evaluated' | 'covered' | 'stopped' | 'limit'> {
  /** Absent if a limit came before anything was evaluated. */
  readonly best?: Trophy;
}

/** A whole hunt in this thread. It finds what `worstcase hunt` finds with the same seed and evaluations. */
export async function huntHere(
  subjectAt: SubjectAt,
  params: Params,
  settings: HuntSettings,
  budget: Budget,
  report: Report = () => undefined,
): Promise<HuntOutcome> {
  const subject = subjectAt(params);
  const aim = aimOf(settings, subject);
  const { finds, evaluated, covered, stopped, limit } = await runShards(
    { subject, params, settings, aim },
    {
      workers: 1,
      run: (shard) => runShard(subjectAt, shard, budget, report),
      onStanding: (standing) => report(progressOf(standing, settings)),
    },
  );
  return { best: conclude(subjectAt, aim, finds, budget), evaluated, covered, stopped, limit };
}
