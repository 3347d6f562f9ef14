import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { asPolicy, whileLoading } from '../common/guard.js';
import { InputError, messageOf } from '../kernel/errors.js';
import { defineCache } from '../problems/black-box/define-cache.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';

const PACKAGE_NAME = /^(@[\w-][\w.-]*\/)?[\w-][\w.-]*$/;
const CACHE_NAME = /^default$|cache|lru|lfu|fifo|sieve/i;
/** The usual ways to tell a cache its capacity. */
const ARGUMENTS: readonly ((k: number) => unknown)[] = [
  (max) => ({ max }),
  (maxSize) => ({ maxSize }),
  (capacity) => ({ capacity }),
  (limit) => ({ limit }),
  (k) => k,
];
const PROBED_KEYS = 64;
const ADVICE = 'Wrap it with defineCache, as docs/guides/real-cache.md shows';

interface KeyValueCache {
  get(key: string): unknown;
  set(key: string, value: true): unknown;
}

type Create = (k: number) => KeyValueCache;

/** A package that is installed in the current folder, and exports a cache with `get` and `set`. Nothing is downloaded. */
export async function npmCache(name: string): Promise<LoadedPolicy> {
  if (!PACKAGE_NAME.test(name)) throw new InputError(`npm:${name} does not name a package, as npm:lru-cache does`);
  const file = fileOf(name);
  const exported = await whileLoading(`npm:${name}`, () => import(pathToFileURL(file).href)).catch((error) => {
    throw new InputError(`cannot load the package ${name}: ${messageOf(error)}`);
  });
  const ways = waysToCreate({ ...exported.default, ...exported });
  const create = ways.find((way) => asPolicy(`paging/npm:${name}`, () => heedsCapacity(way)));
  if (create === undefined) throw new InputError(`${name} exports no cache with get, set and a capacity. ${ADVICE}`);
  const fingerprint = createHash('sha256').update(await readFile(file));
  return loadedPolicy(defineCache({ name: `npm:${name}`, create, access }), fingerprint.digest('hex'));
}

function fileOf(name: string): string {
  try {
    const file = createRequire(join(process.cwd(), 'package.json')).resolve(name);
    // One of Node's own modules resolves to its name.
    if (file !== name) return file;
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
    if (!isMissing) throw new InputError(`cannot find the main file of ${name}. ${ADVICE}`);
  }
  throw new InputError(`the package ${name} is not installed here. Run: npm install ${name}`);
}

function waysToCreate(exported: Record<string, unknown>): Create[] {
  return Object.entries(exported).flatMap(([name, maker]) => {
    if (typeof maker !== 'function' || !CACHE_NAME.test(name)) return [];
    const isClass = maker.prototype !== undefined;
    return ARGUMENTS.map((argument) => (k) => (isClass ? Reflect.construct(maker, [argument(k)]) : maker(argument(k))));
  });
}

/** A cache that ignored its argument would keep as many keys when told to be small as when told to be large. */
function heedsCapacity(create: Create): boolean {
  const keys = Array.from({ length: PROBED_KEYS }, (_, key) => String(key));
  const kept = (k: number): number => {
    const cache = create(k);
    for (const key of keys) access(cache, key);
    return keys.filter((key) => cache.get(key) === true).length;
  };
  try {
    return kept(PROBED_KEYS / 8) < kept(2 * PROBED_KEYS);
  } catch {
    return false;
  }
}

function access(cache: KeyValueCache, key: string): boolean {
  if (cache.get(key) === true) return true;
  cache.set(key, true);
  return false;
}
