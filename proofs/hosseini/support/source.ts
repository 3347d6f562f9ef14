export function hosseini(where: string): string {
  return `Hosseini-Khayat and Cox, "Optimal solution of off-line and on-line generalized caching", ${where}`;
}

/** The universe of the paper's experiments. */
export const TWENTY_ITEMS =
  'sizes=1,2,3,4,5,6,7,8,9,10,10,9,8,7,6,5,4,3,2,1 costs=2,2,5,5,5,10,10,10,10,10,3,3,3,4,4,4,5,5,5,5';
