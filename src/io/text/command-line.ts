import { formatParam } from '../../common/params.js';
import type { Params } from '../../kernel/model.js';

/** A command that a POSIX shell passes on unchanged. */
export function commandLine(words: readonly string[]): string {
  const quoted = words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return ['worstcase', ...quoted].join(' ');
}

/** How a policy and its parameters are written on the command line. */
export function subjectWords(policy: string, params: Params): string[] {
  const named = policy.startsWith('exec:') ? ['--exec', policy.slice('exec:'.length)] : [policy];
  return [...named, ...Object.entries(params).map(([name, value]) => `${name}=${formatParam(value)}`)];
}
