/** Sizes past which input is refused at once. docs/reference/limits.md lists them. */
export const LIMITS = {
  sequenceLength: 10_000_000,
  nesting: 64,
  sweepPoints: 10_000,
  expressionLength: 1_000,
  numberDigits: 10_000,
  harmonicTerms: 10_000,
  pageNumber: 1_000_000,
} as const;

/** The time and memory that one piece of work may use. All that it can do to the work is throw `LimitReached`. */
export interface Budget {
  readonly secondsLeft: number;
  /** A budget for one part of the work, which ends no later than this one. */
  part(seconds: number): Budget;
  /** Cheap enough for an inner loop. */
  tick(): void;
  check(): void;
  /** Call before a large allocation. */
  reserve(bytes: number): void;
}
