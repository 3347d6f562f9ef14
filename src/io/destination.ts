import { mkdir, readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

const DESCRIPTOR = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$/;

/**
 * The file that a write to `path` ends up in. Symbolic links are followed, also to a file that does not exist yet, and
 * the folders that are missing on the way are created. Pass what it throws to `fileError`.
 */
export async function prepareDestination(path: string): Promise<string> {
  if (path.endsWith('/')) throw new Error('it is a folder');
  return follow(path);
}

/** The number of the open file that a destination stands for, such as 1 for that of `/dev/stdout`. */
export function descriptorOf(destination: string): number | undefined {
  const digits = DESCRIPTOR.exec(destination)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

async function follow(path: string, linksLeft = 40): Promise<string> {
  if (linksLeft < 0) throw new Error('its symbolic links form a loop');
  const file = join(await madeFolder(dirname(path), linksLeft), basename(path));
  const target = descriptorOf(file) === undefined ? await readlink(file).catch(() => undefined) : undefined;
  if (target === undefined) return file;
  // Not `join`, which would drop a `..` together with a link before it.
  return follow(isAbsolute(target) ? target : dirname(file) + sep + target, linksLeft - 1);
}

/** Returns its real path. Node's recursive `mkdir` would try for ever in a folder that takes no others, such as /proc. */
async function madeFolder(path: string, linksLeft: number): Promise<string> {
  if (dirname(path) === path || (await stat(path).catch(() => undefined))) return realpath(path);
  const folder = await follow(path, linksLeft);
  await mkdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') throw new Error(`the folder ${folder} cannot be created`);
    if (error.code !== 'EEXIST') throw error;
  });
  return folder;
}
