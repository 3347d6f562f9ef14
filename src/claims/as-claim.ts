import { placeOf } from '../common/error-place.js';
import { asLongCall, asShortCall } from '../common/guard.js';
import { InputError, LimitReached, messageOf, PolicyFault } from '../kernel/errors.js';
import type { NamedClaim } from '../registry/claims.js';

/** How each function of a claim is watched for a hang. Those that are given the lab may have much to compute. */
const WATCHED_AS = { requires: asShortCall, potential: asShortCall, holds: asLongCall, compute: asLongCall };

/** Runs a claim's own code, and names the claim if that throws or hangs. */
export function asClaim<Result>({ name }: NamedClaim, member: keyof typeof WATCHED_AS, code: () => Result): Result {
  try {
    return WATCHED_AS[member](`claim ${name}: ${member}()`, code);
  } catch (thrown) {
    if (thrown instanceof LimitReached || thrown instanceof PolicyFault) throw thrown;
    throw new InputError(`claim ${name} failed to run: ${messageOf(thrown)}${placeOf(thrown)}`);
  }
}
