import { RequestNames } from '../../common/notation/request-names.js';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { type Params, pickParams } from '../../kernel/params.js';
import type { Problem } from '../../kernel/problem.js';
import { builtInPolicy, findPolicy } from '../../registry/policies.js';
import { type Point, sweepPoints } from '../sweep-points.js';

/** Requests to run one policy on. */
export interface Attack {
  readonly point: Point;
  readonly lasso: Lasso;
  readonly names: readonly string[];
  /** The additive constant under which a saved finite witness was found. */
  readonly additive?: string;
}

export interface Written {
  readonly seq?: string;
  readonly cycle?: string;
  readonly suffix?: string;
}

/** Powers may use the parameters, so each point reads the text for itself. */
export async function writtenAttacks(policies: readonly string[], params: Params, written: Written): Promise<Attack[]> {
  return (await sweepPoints(policies, params)).map((point) => {
    const reader = new RequestNames(point.subject.model);
    const [prefix, cycle, suffix] = [written.seq, written.cycle, written.suffix].map((text) =>
      reader.read(text ?? '', point.subject.params),
    );
    if (written.cycle !== undefined && cycle.length === 0) throw new InputError('--cycle has no requests in it');
    return { point, lasso: { prefix, cycle, ...(suffix.length > 0 && { suffix }) }, names: reader.names };
  });
}

/** The witnesses of a saved file, against `policies` or else the built-in policy that it names. */
export async function savedAttacks(policies: readonly string[], given: Params, path: string): Promise<Attack[]> {
  const { readSaved } = await import('../../io/saved/saved-file.js');
  const entries = (await readSaved(path)).filter((entry) => entry.witness !== undefined);
  if (entries.length === 0) throw new InputError(`${path} holds no witness. Save one with hunt or ratio and --out`);
  const agrees = ({ params }: Entry): boolean =>
    Object.entries(given).every(([name, value]) => String(params[name] ?? value) === String(value));

  const attacks: Attack[] = [];
  for (const entry of entries.some(agrees) ? entries.filter(agrees) : entries) {
    for (const policy of policies.length > 0 ? policies : [await savedPolicy(entry, path)]) {
      attacks.push(...(await attacksOf(entry, policy, given, path)));
    }
  }
  return attacks;
}

async function savedPolicy({ policy, fingerprint }: Entry, path: string): Promise<string> {
  if (policy !== undefined && fingerprint === undefined) return (await builtInPolicy(policy)).name;
  throw new InputError(
    `${path} is about a policy that is not built in. Name its file: worstcase run FILE --witness ${path}`,
  );
}

async function attacksOf(entry: Entry, policy: string, given: Params, path: string): Promise<Attack[]> {
  const { name, problem, shape } = await findPolicy(policy);
  if (problem.name !== entry.problem) {
    throw new InputError(`${path} holds a witness for ${entry.problem}, but ${name} is a policy for ${problem.name}`);
  }
  const { witness: lasso = { prefix: [], cycle: [] }, names = [], additive } = entry;
  const params = { ...withoutDefaults(problem, pickParams(entry.params, shape)), ...given };
  const strictly = entry.kind === 'witness' ? additive : undefined;
  return (await sweepPoints([policy], params)).map((point) => {
    for (const request of new Set(unroll(lasso, 1))) point.subject.model.validate(request);
    return { point, lasso, names, additive: strictly };
  });
}

/** A file lists every parameter. If the optimum's resources equalled the policy's, they should go on doing so. */
function withoutDefaults({ resources }: Problem, saved: Params): Params {
  if (resources === undefined || saved[resources.online] !== saved[resources.offline]) return saved;
  return Object.fromEntries(Object.entries(saved).filter(([name]) => name !== resources.offline));
}
