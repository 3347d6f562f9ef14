import type { LeanData, LeanPart, LeanProof } from './proof.js';

// All times are CPU seconds for `lake build` in a new folder. The estimates lean high: for `ratio paging/clock k=4`
// they give 25 where 21 were measured, and for `game reordering k=1 r=3 pages=4` 60 where 56 were.

const LIBRARY_SECONDS = 10;
const SECONDS_PER_MODULE = 0.5;
const SECONDS_PER_MEGABYTE = { kernel: 2, native: 5 };
/** How much faster compiled code runs a check than the kernel. */
const NATIVE_SPEED_UP = 70;
/** A part that would take the kernel longer is checked by compiled code. */
const LONGEST_IN_KERNEL = 60;
/** A part that would take longer in any case is too large. */
export const LONGEST_SECONDS = 3600;

/** How Lean evaluates a part's checks: `decide +kernel`, or `native_decide`, which also trusts Lean's compiler. */
export type LeanMethod = 'kernel' | 'native';

export function methodFor(part: LeanPart, onlyKernel: boolean): LeanMethod {
  return onlyKernel || secondsFor(part, 'kernel') <= LONGEST_IN_KERNEL ? 'kernel' : 'native';
}

export function secondsFor(part: LeanPart, method: LeanMethod): number {
  const inKernel = part.checks.reduce((sum, { seconds }) => sum + seconds, 0);
  return loadSeconds(part, method) + (method === 'kernel' ? inKernel : inKernel / NATIVE_SPEED_UP);
}

/** For the whole of `lake build`. */
export function buildSeconds({ tables, parts }: LeanProof, onlyKernel: boolean): number {
  const ofParts = parts.reduce((sum, part) => sum + secondsFor(part, methodFor(part, onlyKernel)), 0);
  return Math.round(LIBRARY_SECONDS + loadSeconds(tables, 'native') + ofParts);
}

export function durationText(seconds: number): string {
  return seconds < 100 ? `${5 * Math.ceil(seconds / 5)} s` : `${Math.round(seconds / 60)} minutes`;
}

function loadSeconds({ columns }: LeanData, method: LeanMethod): number {
  const bytes = columns.definitions.reduce((sum, { length }) => sum + length, 0);
  return SECONDS_PER_MODULE + (SECONDS_PER_MEGABYTE[method] * bytes) / 1e6;
}
