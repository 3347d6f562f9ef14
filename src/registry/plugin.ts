import { readFileSync, realpathSync } from 'node:fs';
import type { z } from 'zod';
import { placeOf } from '../common/error-place.js';
import { InputError, messageOf } from '../kernel/errors.js';
import { digestOf, fingerprintOf, isFile } from './plugin-sources.js';
import { objectPlugin, type Plugin } from './policy-objects.js';

interface Load {
  readonly exported: Promise<unknown>;
  /** Covers the files that its text names, which it may read as data. */
  readonly digest: string;
  /** The text of each file that it has imported, by whatever name. */
  readonly texts: Map<string, string>;
}

/** The latest load of each file, by its real path. */
const loads = new Map<string, Load>();

export function isPluginPath(name: string): boolean {
  return name.startsWith('object:') || /\.[cm]?[jt]s$/.test(name);
}

/**
 * Runs a user's file, and again once it or a file that it imports has changed.
 * Its `import 'worstcase'` is this very copy, so nothing need be installed beside it.
 */
export async function loadPlugin(path: string): Promise<Plugin> {
  if (path.startsWith('object:')) return objectPlugin(path);
  const fingerprint = await fingerprintOf(path);
  const digest = await digestOf(path);
  const file = realpathSync(path);
  const latest = loads.get(file);
  const load = latest?.digest === digest && isCurrent(latest) ? latest : startLoad(path, digest);
  loads.set(file, load);
  try {
    return { exported: await load.exported, fingerprint };
  } catch (thrown) {
    loads.delete(file);
    throw thrown;
  }
}

/** Makes each user's file run again when it is next needed. */
export function forgetLoads(): void {
  loads.clear();
}

function isCurrent({ texts }: Load): boolean {
  return [...texts].every(([file, text]) => isFile(file) && readFileSync(file, 'utf8') === text);
}

function startLoad(path: string, digest: string): Load {
  const texts = new Map<string, string>();
  return { exported: defaultExport(path, texts), digest, texts };
}

async function defaultExport(path: string, texts: Map<string, string>): Promise<unknown> {
  const { loadFile } = await import('./loader/load-file.js');
  const { exports } = await loadFile(path, (file, text) => texts.set(file, text)).catch((thrown) => {
    throw new InputError(`cannot load ${path}: ${messageOf(thrown).split('\nRequire stack')[0]}${placeOf(thrown)}`);
  });
  const members = Object(exports);
  if (members.default !== undefined) return members.default;
  if (!members.__esModule && Object.keys(members).length > 0) return exports;
  throw new InputError(`${path} has no default export. Write "export default ..." or "module.exports = ..."`);
}

/** Parses what a user's file exports. `complaint` words the error around the first fault that was found. */
export function parseDefinition<Output>(
  schema: z.ZodType<Output>,
  value: unknown,
  complaint: (fault: string) => string,
): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(complaint(path.length === 0 ? message : `"${path.join('.')}": ${message}`));
}
