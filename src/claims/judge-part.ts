import { LimitReached } from '../kernel/errors.js';
import { formatBound, readBound } from '../kernel/expression/bound.js';
import { requireOnline } from '../kernel/subject.js';
import type { PotentialCheck } from '../registry/claim.js';
import { vetted } from '../registry/policies.js';
import { judgePotential } from '../settle/judge-potential.js';
import {
  aboutPolicy,
  type ClaimPoint,
  isCappedForConvenience,
  type PolicyPoint,
  type SearchEffort,
} from './claim-point.js';
import type { Finding } from './finding.js';
import { judgeFigure } from './judge-figure.js';
import { judgeLower } from './judge-lower.js';
import { judgeTight, judgeUpper } from './judge-policy.js';
import { judgeProperty } from './judge-property.js';
import { judgeTrend } from './judge-trend.js';

/** Checks a part of a claim at one point, or a trend along one row of points. */
export async function judgePart(trials: readonly ClaimPoint[], effort: SearchEffort): Promise<Finding> {
  const [trial] = trials;
  const { part } = trial;
  try {
    effort.budget.check();
    for (const { subject } of trials) if (subject !== undefined) await vetted(subject);
    switch (part.kind) {
      case 'upper':
        return await judgeUpper(aboutPolicy(trial), part, effort);
      case 'tight':
        return beyondTheCap(trial, await judgeTight(aboutPolicy(trial), part, effort));
      case 'lower':
        return beyondTheCap(trial, await judgeLower(trial, part, effort));
      case 'potential':
        return judgeOwnPotential(aboutPolicy(trial), part, effort);
      case 'property':
        return judgeProperty(trial, part, effort);
      case 'figure':
        return judgeFigure(trial, part, effort);
      case 'trend':
        return await judgeTrend(trials, part, effort);
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { verdict: 'inconclusive', achieved: null, method: 'a limit came first', stopped: thrown.message };
  }
}

/** More pages may give the adversary more, so a capped universe refutes no lower bound and shows none tight. */
function beyondTheCap(trial: ClaimPoint, finding: Finding): Finding {
  if (!isCappedForConvenience(trial)) return finding;
  const uncapped = { ...finding, upper: undefined, tight: finding.tight ? undefined : finding.tight };
  if (finding.verdict !== 'refuted') return uncapped;
  return {
    ...uncapped,
    verdict: 'inconclusive',
    detail: `it fails on ${trial.params.pages} pages, but more may reach it`,
  };
}

function judgeOwnPotential(trial: PolicyPoint, check: PotentialCheck, { budget }: SearchEffort): Finding {
  const subject = requireOnline(trial.subject, 'have a potential');
  const bound = readBound(check.bound, trial.params);
  const { verdict, method, witness, detail, stopped, entry } = judgePotential(subject, { ...check, bound }, budget);
  return {
    verdict,
    achieved: verdict === 'proved' ? formatBound(bound) : null,
    method,
    witness,
    detail,
    stopped,
    entry,
  };
}
