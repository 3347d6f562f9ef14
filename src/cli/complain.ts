import { InputError, LimitReached, messageOf, PolicyFault } from '../core/errors.js';
import { printable } from '../core/printable.js';
import { Exit } from './exit.js';

const URL_CREDENTIALS = /(rediss?:\/\/)\S*@/gi;

/** Prints an error for people, and returns its exit code. */
export function complain(thrown: unknown): number {
  const isExpected = [InputError, PolicyFault, LimitReached].some((kind) => thrown instanceof kind);
  const advice = isExpected ? '' : '\nThis was not foreseen. Set WORSTCASE_DEBUG=1 to see where it happened.';
  const trace = process.env.WORSTCASE_DEBUG && thrown instanceof Error ? `\n${thrown.stack}` : '';
  process.stderr.write(`worstcase: ${safeLines(messageOf(thrown) + (trace || advice))}\n`);
  if (!(thrown instanceof LimitReached)) return Exit.badInput;
  return thrown.limit === 'interrupt' ? Exit.interrupted : Exit.limit;
}

/** A message may quote the user, even a mistyped argument that holds a password. */
export function safeLines(text: string): string {
  return text.replace(URL_CREDENTIALS, '$1***@').split(/\r?\n/).map(printable).join('\n');
}
