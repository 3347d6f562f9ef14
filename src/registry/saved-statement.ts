import { z } from 'zod';
import { checkParams } from '../common/params.js';
import { isSameProblem, nameBeside, type ProblemIdentity } from '../common/same-problem.js';
import { type Entry, problemIn } from '../io/saved/entry.js';
import { parseEvidence } from '../io/saved/saved-file.js';
import { demand, InputError } from '../kernel/errors.js';
import { type Problem, paramsSchema, type Subject } from '../kernel/model.js';
import { fractionText } from '../kernel/ratio.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import { readClaimed } from './claimed.js';
import { loadProblemFile } from './definition-files.js';
import { type LoadedPolicy, loadedPolicy, UNKNOWN_FILE } from './loaded-policy.js';
import { builtInPolicy, findPolicy, vetted } from './policies.js';
import { builtInProblem, isBuiltIn, isNamesake, problemNames } from './problems.js';
import { demandFieldsOfKind, demandNames } from './saved-fields.js';
import { demandAsSaved, demandOneStatement } from './saved-params.js';

const optional = z.string().optional();

/** `--policy`, `--versus` and `--problem`. Only these load a user's code: a saved file never does. */
export const namedCodeSchema = z.object({ policy: optional, versus: optional, problem: optional });

/** The user's code, loaded because the command line names it. */
export interface Supplied {
  readonly policy?: LoadedPolicy;
  readonly versus?: LoadedPolicy;
  readonly problem?: { readonly problem: Problem; readonly fingerprint?: string };
}

/** The file may be sound, but it is about code that was not supplied, or a trace that it does not hold. */
export class MissingCode extends InputError {}

const identitySchema = z.object({ policy: z.string(), fingerprint: optional, params: paramsSchema });
const sidesSchema = identitySchema.extend({ versus: identitySchema.optional() });

type Identity = z.infer<typeof identitySchema>;
type Side = 'policy' | 'versus';

export async function loadSupplied({ policy, versus, problem }: z.infer<typeof namedCodeSchema>): Promise<Supplied> {
  const problemOf = async (name: string): Promise<Supplied['problem']> =>
    problemNames.includes(name) ? { problem: await builtInProblem(name) } : loadProblemFile(name);
  return {
    policy: policy === undefined ? undefined : await findPolicy(policy),
    versus: versus === undefined ? undefined : await findPolicy(versus),
    problem: problem === undefined ? undefined : await problemOf(problem),
  };
}

/** In a file about several policies, the code that was supplied for one of them says nothing of the others. */
export function suppliedFor(entry: Entry, file: readonly Entry[], supplied: Supplied): Supplied {
  const nameIn = (each: Entry, option: Side): unknown =>
    option === 'policy' ? each.policy : identitySchema.safeParse(each.versus).data?.policy;
  const meant = <Code extends { readonly problem: Problem }>(
    code: Code | undefined,
    isNamedIn: (each: Entry) => boolean,
  ): Code | undefined => {
    const fits = (each: Entry): boolean =>
      code !== undefined && isSameProblem(problemIn(each), code.problem) && isNamedIn(each);
    return fits(entry) || !file.some(fits) ? code : undefined;
  };
  const { policy, versus, problem } = supplied;
  return {
    policy: meant(policy, (each) => nameIn(each, 'policy') === policy?.name),
    versus: meant(versus, (each) => nameIn(each, 'versus') === versus?.name),
    problem: meant(problem, () => true),
  };
}

/** The policies that an entry is about. Throws `MissingCode`, or a `Rejection` if it misstates them or their requests. */
export async function savedStatement(entry: Entry, supplied: Supplied): Promise<Statement<Subject>> {
  if (entry.kind === 'trace') {
    throw new MissingCode('it holds costs that were measured on a trace, and not the trace. Draw them with export');
  }
  if (entry.kind === 'markov') {
    throw new InputError('it holds rates under Markov requests, and no witness or ratio. Show them with export');
  }
  const { versus: savedRival, ...identity } = parseEvidence(sidesSchema, entry, 'the entry');
  const saved = problemIn(entry);
  const load = async (side: Identity, option: Side): Promise<[LoadedPolicy, Subject]> => {
    const policy = await policyFor(side, option, supplied, saved);
    demand(
      isSameProblem(policy.problem, saved),
      `${policy.name} is not a policy for ${nameBeside(saved, policy.problem)}`,
    );
    const subject = policy.subject(side.params);
    demandAsSaved(side.params, subject.params, policy.name);
    return [policy, await vetted(subject)];
  };
  const [policy, subject] = await load(identity, 'policy');
  const [rival, versus] = savedRival === undefined ? [] : await load(savedRival, 'versus');
  if (rival && versus) demandOneStatement([policy, subject], [rival, versus]);
  demandNames(entry, subject.model);
  demandFieldsOfKind(entry, { ...versus?.params, ...subject.params });
  if (!entry.strict) return { subject, versus };
  demand(fractionText.safeParse(entry.additive).success, 'a strict ratio needs its additive constant');
  return { subject, versus, strict: true, ...readClaimed({ additive: entry.additive }, {}) };
}

/** For an entry of kind `game`, which is about no policy. It throws as `savedStatement` does. */
export async function savedGame(entry: Entry, supplied: Supplied): Promise<BestOfAll> {
  const saved = problemIn(entry);
  if (supplied.problem === undefined && !isBuiltIn(saved)) {
    throw new MissingCode(`it is about ${notBuiltIn(saved.name, saved)}. Name its file with --problem`);
  }
  const problem = supplied.problem?.problem ?? (await builtInProblem(entry.problem));
  demand(isSameProblem(problem, saved), `it is about ${nameBeside(saved, problem)}, not ${nameBeside(problem, saved)}`);
  const model = problem.model(checkParams(problem.params.shape, entry.params));
  demandAsSaved(entry.params, model.params, problem.name);
  demandFieldsOfKind(entry, model.params);
  return { problem, model, params: model.params, randomized: entry.randomized };
}

async function policyFor(
  saved: Identity,
  option: Side,
  supplied: Supplied,
  problem: ProblemIdentity,
): Promise<LoadedPolicy> {
  const found = supplied[option] ?? (await inProblem(saved, supplied)) ?? (await builtIn(saved, option, problem));
  demand(found.name === saved.policy, `it is about ${saved.policy}, not ${found.name}`);
  const isSameCode = saved.fingerprint === UNKNOWN_FILE || found.fingerprint === saved.fingerprint;
  demand(isSameCode, `it is about another version of ${found.name}: the code differs, if only in a comment`);
  return found;
}

function inProblem({ policy }: Identity, { problem: supplied }: Supplied): Promise<LoadedPolicy> | undefined {
  const found = supplied?.problem.policies.find(({ name }) => `${supplied.problem.name}/${name}` === policy);
  return found && loadedPolicy(found, supplied?.fingerprint);
}

function builtIn({ policy, fingerprint }: Identity, option: string, problem: ProblemIdentity): Promise<LoadedPolicy> {
  if (fingerprint === undefined && !isNamesake(problem)) return builtInPolicy(policy);
  const advice = isBuiltIn(problem) ? `--${option}` : `--${option} or --problem`;
  throw new MissingCode(`it is about ${notBuiltIn(policy, problem)}. Name its file with ${advice}`);
}

function notBuiltIn(name: string, problem: ProblemIdentity): string {
  return `${name}, which is not built in${isNamesake(problem) ? `: the ${problem.name} in it is a user's` : ''}`;
}
