import { InputError, Rejection } from '../../kernel/errors.js';

/** If a file is at fault, an error that says where. Anything else stays as it is. */
export function withPlace(place: string, thrown: unknown): unknown {
  const isFaultOfFile = thrown instanceof InputError || thrown instanceof Rejection;
  return isFaultOfFile ? new InputError(`${place}: ${thrown.message}`) : thrown;
}
