import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { z } from 'zod';
import { InputError, messageOf } from '../kernel/errors.js';
import { digestOf, fingerprintOf } from './plugin-sources.js';
import { objectPlugin, type Plugin } from './policy-objects.js';

/** By path and digest, so that a change in the file or in one that it imports loads it afresh. */
const loaded = new Map<string, Plugin>();

export function isPluginPath(name: string): boolean {
  return name.startsWith('object:') || /\.[cm]?[jt]s$/.test(name);
}

/** Runs a user's file. Its `import 'worstcase'` is this very copy, so nothing need be installed beside it. */
export async function loadPlugin(path: string): Promise<Plugin> {
  if (path.startsWith('object:')) return objectPlugin(path);
  const fingerprint = await fingerprintOf(path);
  const version = `${await digestOf(path)} ${resolve(path)}`;
  const plugin = loaded.get(version) ?? { exported: await defaultExport(path), fingerprint };
  loaded.set(version, plugin);
  return plugin;
}

async function defaultExport(path: string): Promise<unknown> {
  const [{ createJiti }, api] = await Promise.all([import('jiti'), import('./plugin-api.js')]);
  const jiti = createJiti(import.meta.url, {
    virtualModules: { worstcase: api },
    // Its proxy would make every call of an imported function 80 times slower.
    interopDefault: false,
    moduleCache: false,
  });
  let exports: { default?: unknown };
  try {
    // The synchronous form always goes through jiti, where a native import would miss the virtual module.
    exports = jiti.evalModule(await readFile(path, 'utf8'), {
      filename: resolve(path),
      forceTranspile: true,
    }) as object;
  } catch (thrown) {
    throw new InputError(`cannot load ${path}: ${messageOf(thrown).split('\nRequire stack')[0].trim()}`);
  }
  if (exports.default === undefined) throw new InputError(`${path} has no default export. Write "export default ..."`);
  return exports.default;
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
