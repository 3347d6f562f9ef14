import { z } from 'zod';
import { checkEvidence } from '../check/check-evidence.js';
import { demand, Rejection } from '../check/rejection.js';
import type { Budget } from '../core/budget.js';
import { InputError } from '../core/errors.js';
import { checkParams, paramsSchema } from '../core/params.js';
import type { Problem } from '../core/problem.js';
import type { Subject } from '../core/subject.js';
import type { Entry } from '../io/saved/entry.js';
import { parseEvidence } from '../io/saved/saved-file.js';
import { type Contestant, contestantOf } from '../registry/contestant.js';
import { builtInPolicy, vetted } from '../registry/policies.js';
import { builtInProblem, problemNames } from '../registry/problems.js';
import { potentialTableSchema } from '../simulate/potential-table.js';

/** The user's code, loaded because the command line names it. */
export interface Supplied {
  readonly policy?: Contestant;
  readonly versus?: Contestant;
  readonly problem?: { readonly problem: Problem; readonly fingerprint?: string };
}

/** The file may be sound, but it is about code that was not supplied. */
export class MissingCode extends InputError {}

const identitySchema = z.object({ policy: z.string(), fingerprint: z.string().optional(), params: paramsSchema });
const evidenceSchema = identitySchema.extend({
  versus: identitySchema.optional(),
  potential: potentialTableSchema.optional(),
});

type Identity = z.infer<typeof identitySchema>;

/** Throws a `Rejection` or an `InputError` unless everything that the entry claims holds. */
export async function checkEntry(entry: Entry, supplied: Supplied, budget: Budget): Promise<void> {
  if (entry.kind === 'game') return checkGameEntry(entry, supplied, budget);
  const { versus, potential, ...identity } = parseEvidence(evidenceSchema, entry, 'the entry');
  const subjectOf = async (side: Identity, option: 'policy' | 'versus'): Promise<Subject> => {
    const contestant = await contestantFor(side, option, supplied);
    demand(contestant.problem.name === entry.problem, `${contestant.name} is not a policy for ${entry.problem}`);
    return vetted(contestant.subject(side.params));
  };
  const subject = await subjectOf(identity, 'policy');
  checkEvidence(subject, versus && (await subjectOf(versus, 'versus')), { ...entry, potential }, budget);
}

async function contestantFor(saved: Identity, option: 'policy' | 'versus', supplied: Supplied): Promise<Contestant> {
  const found = supplied[option] ?? (await inProblem(saved, supplied)) ?? (await builtIn(saved, option));
  demand(found.name === saved.policy, `it is about ${saved.policy}, not ${found.name}`);
  demand(found.fingerprint === saved.fingerprint, `it is about another version of ${found.name}: the code differs`);
  return found;
}

function inProblem({ policy }: Identity, { problem: supplied }: Supplied): Promise<Contestant> | undefined {
  const found = supplied?.problem.policies.find(({ name }) => `${supplied.problem.name}/${name}` === policy);
  return found && contestantOf(found, supplied?.fingerprint);
}

function builtIn({ policy, fingerprint }: Identity, option: string): Promise<Contestant> {
  if (fingerprint === undefined) return builtInPolicy(policy);
  const advice = problemNames.includes(policy.split('/')[0]) ? `--${option}` : `--${option} or --problem`;
  throw new MissingCode(`it is about ${policy}, which is not built in. Name its file with ${advice}`);
}

async function checkGameEntry(entry: Entry, supplied: Supplied, budget: Budget): Promise<void> {
  if (supplied.problem === undefined && !problemNames.includes(entry.problem)) {
    throw new MissingCode(`it is about ${entry.problem}, which is not built in. Name its file with --problem`);
  }
  const problem = supplied.problem?.problem ?? (await builtInProblem(entry.problem));
  demand(problem.name === entry.problem, `it is about ${entry.problem}, not ${problem.name}`);
  const { checkReply } = await import('../check/reply/check-reply.js');
  const { checkGame } = await import('../check/game/check-game.js');
  const check = entry.adversary === undefined ? checkGame : checkReply;
  const model = problem.model(checkParams(problem.params.shape, entry.params));
  const { valid, reason } = await check(entry, model, budget);
  if (!valid) throw new Rejection(reason);
}
