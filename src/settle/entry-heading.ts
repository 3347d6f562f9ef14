import type { Entry } from '../io/saved/entry.js';
import type { Bound } from '../kernel/expression/bound.js';
import type { Subject } from '../kernel/subject.js';

/** The fields that say what a saved result is about. */
export function entryHeading(kind: Entry['kind'], subject: Subject, versus?: Subject, bound?: Bound): Entry {
  return {
    kind,
    problem: subject.problem.name,
    ...identityOf(subject),
    versus: versus && identityOf(versus),
    bound: bound?.source,
    names: subject.model.requestNames?.slice(),
  };
}

function identityOf({ name, fingerprint, params }: Subject): Pick<Entry, 'policy' | 'fingerprint' | 'params'> {
  return { policy: name, fingerprint, params };
}
