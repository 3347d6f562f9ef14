/** The evidence does not show what is claimed. The message says where it fails. */
export class Rejection extends Error {
  override readonly name = 'Rejection';
}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Rejection(complaint);
}
