import type { Outcome } from '../kernel/machine.js';
import type { Model } from '../kernel/model.js';
import { restore } from '../kernel/snapshot/restore.js';

/** A fresh copy of what the policy itself keeps in one outcome. Referees hold it as `policy`. */
export function ownStateOf({ snapshot }: Outcome, { page }: Model): unknown {
  return (restore(snapshot, page) as { policy?: unknown }).policy;
}
