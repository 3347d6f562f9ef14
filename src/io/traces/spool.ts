import { constants, createReadStream, createWriteStream, openSync, rmSync } from 'node:fs';
import { mkdtemp, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError, LimitReached } from '../../kernel/errors.js';
import { fileError } from '../file-error.js';
import { withinLimit } from './chunks.js';
import { Malformed, TRACE_LIMITS } from './limits.js';

/** A trace where another process can read it, more than once if need be. */
export interface TraceFile {
  readonly path: string;
  /** What to call it in messages. */
  readonly name: string;
  /** Removes the copy, if one was made. */
  release(): void;
}

/** Standard input, given as `-`, and other pipes are copied to a temporary file as they come, still compressed. */
export async function traceFile(given: string, signal: AbortSignal): Promise<TraceFile> {
  const name = given === '-' ? 'standard input' : given;
  if (given === '-' && process.stdin.isTTY)
    throw new InputError('--trace - reads standard input, but nothing is piped to it');
  try {
    const entry = given === '-' ? undefined : await stat(given);
    if (entry?.isFile() || entry?.isDirectory()) return { path: given, name, release: () => undefined };
  } catch (error) {
    throw fileError('read', name, error);
  }

  const folder = await mkdtemp(join(tmpdir(), 'worstcase-')).catch((error) => {
    throw fileError('write', tmpdir(), error);
  });
  const release = (): void => {
    process.off('exit', release);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', release);
  const path = join(folder, 'trace');
  try {
    const source = given === '-' || given === '/dev/stdin' ? process.stdin : await openPipe(given);
    await pipeline(source, (chunks) => withinLimit(chunks, TRACE_LIMITS), createWriteStream(path), { signal });
    return { path, name, release };
  } catch (error) {
    release();
    if (signal.aborted) throw new LimitReached('interrupt', 'interrupted');
    if (error instanceof Malformed) throw error.inFile(name);
    const isWriting = (error as NodeJS.ErrnoException).syscall === 'write';
    throw isWriting ? fileError('write', `a copy of ${name} in ${tmpdir()}`, error) : fileError('read', name, error);
  }
}

/** A file stream that waits for a silent pipe cannot be interrupted, and a socket can. */
async function openPipe(path: string): Promise<Readable> {
  if (!(await stat(path)).isFIFO()) return createReadStream(path);
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}
