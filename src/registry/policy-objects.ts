import { createHash } from 'node:crypto';
import { InputError } from '../kernel/errors.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';
import type { Plugin } from './plugin.js';
import { checkPolicy } from './policy-file.js';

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

/** The policy, claim, adversary or problem behind an `object:` name, as if a file had exported it. */
export function objectPlugin(name: string): Plugin {
  const exported = objects.get(name);
  if (exported === undefined) throw new InputError(`"${name}" names nothing. Give a name or the path of a file`);
  const source = Object.entries(exported).map(([key, value]) => `${key}: ${sourceOf(value)}`);
  return { exported, fingerprint: createHash('sha256').update(source.join('\n')).digest('hex') };
}

export function policyObject(name: string): Promise<LoadedPolicy> {
  const { exported, fingerprint } = objectPlugin(name);
  return loadedPolicy(checkPolicy(exported, 'the object given'), fingerprint);
}

function sourceOf(value: unknown): string {
  return typeof value === 'object' ? '' : String(value);
}
