import { InputError } from '../../core/errors.js';
import type { Runner } from '../runner.js';

export async function queueRunner(..._: unknown[]): Promise<Runner> {
  throw new InputError('--redis is not available yet');
}
