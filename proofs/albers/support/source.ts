export function albers(where: string): string {
  return `Albers, "The influence of lookahead in competitive paging algorithms", ${where}`;
}

/** What the paper assumes throughout. */
export const CONDITIONS = ['1 <= l <= k - 2', 's = k'];
