import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../kernel/errors.js';
import { fileError } from './file-error.js';

const CODE_FILE = /\.[cm]?[jt]s$/;

/** The file ends up whole or stays as it was, also when the disk is full or the process dies. */
export async function writeAtomically(path: string, content: string | Iterable<string>): Promise<void> {
  const draft = join(dirname(path), `.worstcase-${randomUUID()}.tmp`);
  try {
    // Renaming over a device such as /dev/stdout would replace it.
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeFile(path, content);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, content, { flag: 'wx', flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}

/** Fails before long work starts, and not after it, if the result could not be saved. */
export async function requireWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a folder`);
  if (existing && CODE_FILE.test(path)) throw new InputError(`cannot write ${path}: that would overwrite code`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await access(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
