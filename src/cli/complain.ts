import { Exit } from '../commands/command.js';
import { printable } from '../common/printable.js';
import { InputError, LimitReached, messageOf, PolicyFault } from '../kernel/errors.js';
import { BadOption, flagName } from '../runtime/options.js';

const URL_CREDENTIALS = /(rediss?:\/\/).*@/gis;

/** Prints an error for people, and returns its exit code. */
export function complain(thrown: unknown): number {
  const isExpected = [InputError, PolicyFault, LimitReached].some((kind) => thrown instanceof kind);
  const advice = isExpected ? '' : '\nThis error was not expected. Set WORSTCASE_DEBUG=1 to see where it happened.';
  const trace = process.env.WORSTCASE_DEBUG && thrown instanceof Error ? `\n${thrown.stack}` : '';
  const message = thrown instanceof BadOption ? asTyped(thrown) : messageOf(thrown);
  process.stderr.write(`worstcase: ${safeLines(message + (trace || advice))}\n`);
  if (!(thrown instanceof LimitReached)) return Exit.badInput;
  return thrown.limit === 'interrupt' ? Exit.interrupted : Exit.limit;
}

/** A message may quote the user, even a mistyped argument that holds a password. */
export function safeLines(text: string): string {
  return text.replace(URL_CREDENTIALS, '$1***@').split(/\r?\n/).map(printable).join('\n');
}

/** Names the flag that was typed, such as `--at-least`, where the job knows only its option `atLeast`. */
function asTyped(error: BadOption): string {
  const name = flagName(error.option);
  const args = process.argv.slice(2);
  const index = args.findLastIndex((word) => [`--${name}`, `--no-${name}`].includes(word.split('=')[0]));
  if (index < 0) return error.message;
  const [flag] = args[index].split('=');
  if (error.fault === undefined) return `${flag} does not go with the other options given`;
  const typed = args[index].includes('=') ? args[index] : `${flag} ${args[index + 1] || "''"}`;
  return `bad ${typed}: ${error.fault}`;
}
