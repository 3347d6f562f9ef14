import type { Entry } from '../io/saved/entry.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Subject } from '../kernel/model.js';
import { formatRatio } from '../kernel/ratio.js';
import type { Statement } from '../kernel/statement.js';

/** A saved entry: what the statement is about, and then `evidence`. */
export function entryOf(kind: Entry['kind'], { subject, versus }: Statement, evidence: Partial<Entry>): Entry {
  const heading = { kind, problem: subject.problem.name };
  if (subject.name === undefined) return { ...heading, params: subject.model.params, ...evidence };
  return { ...heading, ...identityOf(subject), versus: versus && identityOf(versus), ...evidence };
}

function identityOf({ name, fingerprint, params }: Subject): Pick<Entry, 'policy' | 'fingerprint' | 'params'> {
  return { policy: name, fingerprint, params };
}

/** The entry of a policy's ratio. */
export function ratioEntry(statement: Statement<Subject>, evidence: Partial<Entry>): Entry {
  const { subject, bound } = statement;
  return entryOf('ratio', statement, { bound: bound?.source, names: subject.model.requestNames?.slice(), ...evidence });
}

interface FoundWitness {
  readonly witness: Lasso;
  readonly ratio?: string | null;
  readonly observed?: boolean;
  /** In place of the statement's. */
  readonly additive?: string;
  readonly names?: readonly string[];
}

/** The entry of one witness. `ratio` is absent if it is not known exactly. */
export function witnessEntry(statement: Statement<Subject>, found: FoundWitness): Entry {
  const { witness, ratio, observed, names = statement.subject.model.requestNames } = found;
  return entryOf('witness', statement, {
    lower: ratio ?? undefined,
    bound: statement.bound?.source,
    additive: found.additive ?? (statement.additive && formatRatio(statement.additive)),
    witness,
    observed: observed || undefined,
    names: names?.length ? [...names] : undefined,
  });
}
