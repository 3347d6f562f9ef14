export function feder(where: string): string {
  return `Feder, Motwani, Panigrahy, Seiden, van Stee and Zhu, "Combining request scheduling with web caching", ${where}`;
}

export const BOTH_REORDER = ['r_online = r', 'r_offline = r'];
export const ONLY_OPTIMUM_REORDERS = ['r_online = 1', 'r_offline = r'];

/** Four points, one apart. */
export const LINE = 'distances=0,1,2,3;1,0,1,2;2,1,0,1;3,2,1,0';
export const TRIANGLE = 'distances=0,2,3;2,0,4;3,4,0';
