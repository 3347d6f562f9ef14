import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageOfFile } from '../../common/installed-package.js';

/**
 * An installed package's exports, as Node itself loads them. Undefined for one that must be loaded like a user's
 * file: it imports 'worstcase', awaits at its top level, or is written for a compiler or a bundler.
 */
export function loadPackage(file: string): { exports: unknown } | undefined {
  const folder = packageOfFile(file)?.folder;
  if (folder === undefined || !/\.[cm]?js$/.test(file)) return undefined;
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest) && /"worstcase"\s*:/.test(readFileSync(manifest, 'utf8'))) return undefined;
  try {
    return { exports: createRequire(file)(file) };
  } catch {
    // If the package itself is at fault, the second attempt reports that.
    return undefined;
  }
}
