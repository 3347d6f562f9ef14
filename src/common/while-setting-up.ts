import { type Context, createContext, runInContext } from 'node:vm';
import { InputError, PolicyFault } from '../kernel/errors.js';
import type { Params } from '../kernel/model.js';
import { abandonCall, HANG_SECONDS, isPolicyName, isWatched } from './guard.js';
import { formatParams } from './params.js';

let context: Context | undefined;
let isTimed = false;

/**
 * Runs users' code that a job needs before any task starts, such as `requires`. No other thread watches the job's own,
 * so only a script's timeout can stop a hang there. `owner` is named unless a call that it made is the one that hangs.
 */
export function whileSettingUp<Result>(owner: string, params: Params, code: () => Result): Result {
  if (isWatched() || isTimed) return code();
  context ??= createContext();
  context.code = code;
  isTimed = true;
  try {
    return runInContext('code()', context, { timeout: HANG_SECONDS * 1000, displayErrors: false });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    const culprit = abandonCall() ?? owner;
    const reason = `hung while its parameters were checked (${formatParams(params)})`;
    throw isPolicyName(culprit) ? new PolicyFault(culprit, reason) : new InputError(`${culprit} ${reason}`);
  } finally {
    isTimed = false;
  }
}
