import { createHash } from 'node:crypto';
import { readFile, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import PQueue from 'p-queue';
import { requireWritable, writeAtomically } from '../io/write-atomically.js';
import { InputError } from '../kernel/errors.js';
import { digestOf } from '../registry/plugin-sources.js';
import { version } from './installation.js';
import { dataFiles, namesObject, pluginPaths } from './named-files.js';
import type { CommonOptions } from './options.js';
import { defaultMemory } from './pool/memory.js';
import type { Finished, Runner } from './runner.js';

/** A task's result, and the limits under which it was computed. */
interface Entry extends Finished {
  readonly limits: { readonly time: number; readonly memory: number };
}

/**
 * Finished tasks, one to a file. A file's name is the hash of all that the result depends on.
 * It holds a checksum, a line break, and the entry as V8 serializes it, in base64.
 */
class Journal {
  constructor(
    private readonly folder: string,
    /** What every result depends on besides its task and input. */
    private readonly context: string,
    private readonly memory: number,
  ) {}

  /** A runner that answers from the journal where it can, and writes down what `runner` finishes. */
  around(runner: Runner): Runner {
    const writing = new PQueue();
    return {
      get capacity() {
        return runner.capacity;
      },
      run: async (call, controls, task) => {
        if (call.task === 'runtime/load-plugin') return runner.run(call, controls, task);
        const hash = hashOf(JSON.stringify([this.context, call.task, call.input]));
        const key = `${call.task.split('/')[1] ?? call.task}-${hash}`;
        const earlier = await this.#read(key);
        const limits = { time: call.seconds ?? Infinity, memory: this.memory };
        if (earlier !== undefined && !mightGetFurther(earlier, limits)) return earlier;

        const workFolder = resolve(this.folder, `${key}.work`);
        const finished = await runner.run({ ...call, workFolder }, controls, task);
        if (finished.cut !== 'interrupt') await writing.add(() => this.#write(key, { ...finished, limits }));
        if (finished.cut === undefined) await rm(workFolder, { recursive: true, force: true });
        return finished;
      },
      async close() {
        await writing.onIdle();
        await runner.close();
      },
    };
  }

  /** A record that is missing, damaged or from a newer Node is computed again. */
  async #read(key: string): Promise<Entry | undefined> {
    try {
      const record = await readFile(join(this.folder, key));
      const end = record.indexOf('\n');
      const body = record.subarray(end + 1);
      if (record.toString('latin1', 0, end) !== hashOf(key, [body])) return undefined;
      return deserialize(Buffer.concat(piecesOf(body).map((piece) => Buffer.from(piece.toString('latin1'), 'base64'))));
    } catch {
      return undefined;
    }
  }

  #write(key: string, entry: Entry): Promise<void> {
    const body = piecesOf(serialize(entry)).map((piece) => piece.toString('base64'));
    return writeAtomically(join(this.folder, key), [hashOf(key, body), '\n', ...body]);
  }
}

export async function openJournal(folder: string, options: CommonOptions & { trace?: unknown }): Promise<Journal> {
  if (namesObject(options)) {
    throw new InputError(
      'cannot resume with a definition that was passed as an object, since a change in it would not be noticed. Pass the path of its file',
    );
  }
  const data = dataFiles(options);
  if (typeof options.trace === 'string' && !data.includes(options.trace)) {
    throw new InputError(`--resume needs the trace in a file, and ${options.trace} is not one`);
  }
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false) {
    throw new InputError(`--resume needs a folder, and ${folder} is a file`);
  }
  await requireWritable(join(folder, 'record'));

  const plugins = await Promise.all(pluginPaths(options).map(digestOf));
  // A trace may be too large to hash, so a data file is known by its size and the time of its last change.
  const stamps = (await Promise.all(data.map((path) => stat(path)))).map(({ size, ctimeMs }) => [size, ctimeMs]);
  const context = JSON.stringify([version(), plugins, stamps]);
  return new Journal(folder, context, options.memory ?? defaultMemory());
}

function mightGetFurther({ cut, limits: then }: Entry, now: Entry['limits']): boolean {
  return cut !== undefined && (now.time > then.time || now.memory > then.memory);
}

function hashOf(text: string, more: readonly (string | Buffer)[] = []): string {
  return more.reduce((hash, piece) => hash.update(piece), createHash('sha256').update(text)).digest('hex');
}

/** A certificate may be longer than a string can be. Base64 can be cut after any 3 bytes, or any 4 characters. */
function piecesOf(bytes: Buffer): Buffer[] {
  const length = 3 * 4 * 2 ** 20;
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, at) =>
    bytes.subarray(at * length, (at + 1) * length),
  );
}
