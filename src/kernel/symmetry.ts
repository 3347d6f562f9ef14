/** Indexed by a request's old number, it gives the new one. Requests that are forgotten have no entry. */
export type Renaming = readonly (number | undefined)[];

/** Which requests may stand in for each other without changing any cost. */
export interface Symmetry {
  /** Requests are the numbers from 0 below this, which may be `Infinity`. */
  readonly size: number;
  /** Canonical names for the requests that a state mentions, given in an order that ignores their numbers. */
  name(mentioned: readonly number[]): Renaming;
  /** Also names those of `mentioned` that `renaming` forgets. */
  extend(renaming: Renaming, mentioned: readonly number[]): Renaming;
  /** The requests worth trying in a state, ascending: those in use, and one stand-in for each class of the rest. */
  candidates(inUse: readonly number[]): number[];
  /** The stand-in among `candidates(inUse)` for `request`, were that not in use. */
  standIn(request: number, inUse: readonly number[]): number;
  /** Whether the renaming is part of a bijection that keeps every cost. */
  admits(renaming: Renaming): boolean;
}

/** The new number of a request that `renaming` must know. */
export function renamed(request: number, renaming: Renaming): number {
  const name = renaming[request];
  if (name === undefined) throw new Error(`request ${request} has no name under this renaming`);
  return name;
}
