import { InputError } from '../core/errors.js';

/** An option is wrong. The command line words this again, with the flag in place of the option's name. */
export class BadOption extends InputError {
  constructor(
    readonly option: string,
    /** Absent if the job has no such option. */
    readonly fault?: string,
  ) {
    super(fault === undefined ? `unknown option "${option}"` : `bad option ${option}: ${fault}`);
  }
}
