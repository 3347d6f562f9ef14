import { randomInt } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, open, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { descriptorOf, prepareDestination } from './destination.js';
import { fileError } from './file-error.js';

/** A slip after `--out` must not overwrite the user's policy. */
const CODE_FILE = /\.[cm]?[jt]s$/;

// Node ignores this signal, so that a write past `ulimit -f` is an error. write-file-atomic would die of it if nobody listened.
process.on('SIGXFSZ', () => undefined);

/** In pieces, where it may be longer than a string can be. */
type Content = string | Iterable<string>;

/**
 * The file ends up whole or stays as it was, also when the disk is full or the process dies. Links to it, its mode and
 * its owner are kept. What a new file could not stand in for is written in place.
 *
 * - A symbolic link stays, and the file that it points to is written or created.
 * - A device or a named pipe is written to. On /dev/stdout and the like, the text follows what was printed there.
 * - A file with hard links, another user's file or one in a read-only folder is overwritten, so a full disk can leave
 *   it cut off.
 */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  try {
    const file = await prepareDestination(path);
    const descriptor = descriptorOf(file);
    if (descriptor === 1 || descriptor === 2) await print(descriptor === 1 ? process.stdout : process.stderr, content);
    else if (descriptor !== undefined) await writeFile(file, content, { flag: 'a' });
    else if (await canBeReplaced(file)) await replace(file, content);
    else await writeFile(file, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Fails before long work starts, and not after it, if the result could not be saved. */
export async function requireWritable(path: string): Promise<void> {
  try {
    const file = await prepareDestination(path);
    const descriptor = descriptorOf(file);
    if (descriptor === 1 || descriptor === 2) return;
    const existing = await entryAt(file);
    if (existing?.isDirectory()) throw new Error('it is a folder');
    if (existing && [path, file].some((name) => CODE_FILE.test(name))) throw new Error('that would overwrite code');
    if (existing || descriptor !== undefined) await access(file, constants.W_OK);
    if (descriptor === undefined && (await canBeReplaced(file))) await tryDraft(file);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function entryAt(file: string): Promise<Stats | undefined> {
  return stat(file).catch(() => undefined);
}

/** Not a device or a pipe, nor a file that would lose its other names or its owner, or whose folder is read-only. */
async function canBeReplaced(file: string): Promise<boolean> {
  const existing = await entryAt(file);
  if (existing === undefined) return true;
  const user = process.geteuid?.() ?? 0;
  if (!existing.isFile() || existing.nlink > 1 || (user !== 0 && user !== existing.uid)) return false;
  return access(dirname(file), constants.W_OK).then(
    () => true,
    () => false,
  );
}

async function replace(file: string, content: Content): Promise<void> {
  const { default: writeFileAtomic } = await import('write-file-atomic');
  // Node fills the draft, since the library takes only one string, and would not notice a write that a full disk cut short.
  await writeFileAtomic(file, '', { tmpfileCreated: (draft) => writeFile(draft, content) });
}

/** Permissions do not tell whether a folder takes new files. The name is as long as that of a real draft. */
async function tryDraft(file: string): Promise<void> {
  const draft = `${file}.${randomInt(1e9, 1e10)}`;
  const handle = await open(draft, 'wx').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new Error(`no file can be created in ${dirname(file)}`) : error;
  });
  await handle.close();
  await rm(draft);
}

/** To open the stream's file anew would overwrite what was printed, and fails for a socket. */
async function print(stream: Writable, content: Content): Promise<void> {
  for (const piece of typeof content === 'string' ? [content] : content) {
    await new Promise<void>((written, failed) => {
      // While a job runs, the stream's own `write` sends what plug-ins print to standard error.
      Writable.prototype.write.call(stream, piece, 'utf8', (error) => (error ? failed(error) : written()));
    });
  }
}
