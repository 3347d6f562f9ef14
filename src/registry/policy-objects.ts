import { createHash } from 'node:crypto';
import { InputError } from '../kernel/errors.js';

// Options and tasks are plain data, so an object that the library is given goes by a name while its call lasts.
const objects = new Map<string, object>();
let named = 0;

export function nameObject(value: object): string {
  const name = `object:${++named}`;
  objects.set(name, value);
  return name;
}

export function forgetObject(name: string): void {
  objects.delete(name);
}

export interface Plugin {
  /** The file's default export, not yet checked. */
  readonly exported: unknown;
  /** SHA-256 of the file's text. */
  readonly fingerprint: string;
}

/** The policy, claim, adversary or problem behind an `object:` name, as if a file had exported it. */
export function objectPlugin(name: string): Plugin {
  const exported = objects.get(name);
  if (exported === undefined) throw new InputError(`"${name}" names nothing. Give a name or the path of a file`);
  const source = Object.entries(exported).map(([key, value]) => `${key}: ${sourceOf(value)}`);
  return { exported, fingerprint: createHash('sha256').update(source.join('\n')).digest('hex') };
}

function sourceOf(value: unknown): string {
  return typeof value === 'object' ? '' : String(value);
}
