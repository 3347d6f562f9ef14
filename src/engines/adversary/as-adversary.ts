import { asPolicy } from '../../common/guard.js';
import { IllegalMove, InputError, LimitReached, messageOf } from '../../kernel/errors.js';

/** Runs an adversary's code under the watchdog. Whatever it throws comes out as an error that names it. */
export function asAdversary<Result>(name: string, code: () => Result): Result {
  return asPolicy(`adversary ${name}`, () => {
    try {
      return code();
    } catch (thrown) {
      if (thrown instanceof LimitReached) throw thrown;
      if (thrown instanceof IllegalMove) throw new InputError(`adversary ${name} ${thrown.message}`);
      throw new InputError(`adversary ${name}${thrown instanceof InputError ? ':' : ' threw:'} ${messageOf(thrown)}`);
    }
  });
}
