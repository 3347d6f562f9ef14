/** Sizes past which input is refused at once. docs/limits.md lists them. */
export const LIMITS = {
  sequenceLength: 10_000_000,
  nesting: 64,
  sweepPoints: 10_000,
  expressionLength: 1_000,
  numberDigits: 10_000,
  harmonicTerms: 10_000,
  pageNumber: 1_000_000,
} as const;
