// The zstddec package is the reference zstd library, compiled to WebAssembly. Its own streaming loop cannot wait for
// input and ignores the library's errors, so the library's functions are called directly, as zstd.h describes them.
import { ZSTDDecoder } from 'zstddec/stream';
import type { Chunks } from './chunks.js';
import { Malformed } from './limits.js';

/** A pointer is an offset into `memory`. */
interface ZstdLibrary {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Returns 0 at the end of a frame, more within one, and minus its code on an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** By code, as in zstd_errors.h. */
const FAULTS: Readonly<Record<number, string>> = {
  10: 'the zstd archive is damaged (other data follows it)',
  16: "the zstd archive's window is over the limit of 128 MiB. Pipe it in through zstd -dc --long=31",
  20: 'the zstd archive is damaged (a block is corrupt)',
  22: 'the zstd archive is damaged (wrong checksum)',
  32: 'the zstd archive needs a dictionary. Unpack it first',
};

/** The library takes a buffer as three 32-bit fields: pointer, size and position. Here its bytes follow them. */
const FIELDS_BYTES = 12;
const POSITION = 2;
const BUFFER_BYTES = 2 ** 16;

let library: ZstdLibrary;

class LibraryLoader extends ZSTDDecoder {
  override _init(loaded: Parameters<ZSTDDecoder['_init']>[0]): void {
    super._init(loaded);
    library = loaded.instance.exports as unknown as ZstdLibrary;
  }
}

/** The content of every frame, a buffer at a time. */
export async function* unzstd(chunks: Chunks): AsyncGenerator<Buffer> {
  await new LibraryLoader().init();
  const context = library.ZSTD_createDCtx();
  const [input, output] = [library.malloc(FIELDS_BYTES + BUFFER_BYTES), library.malloc(FIELDS_BYTES + BUFFER_BYTES)];
  try {
    let status = 0;
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; ) {
        const size = chunk.copy(bytesOf(input, BUFFER_BYTES), 0, start);
        fieldsOf(input).set([input + FIELDS_BYTES, size, 0]);
        fieldsOf(output).set([output + FIELDS_BYTES, BUFFER_BYTES, 0]);
        status = library.ZSTD_decompressStream(context, output, input);
        if (status < 0) throw new Malformed(FAULTS[-status] ?? `the zstd archive is damaged (zstd error ${-status})`);
        start += fieldsOf(input)[POSITION];
        const written = fieldsOf(output)[POSITION];
        if (written > 0) yield Buffer.from(bytesOf(output, written));
      }
    }
    if (status !== 0) throw new Malformed('the zstd archive is cut short');
  } finally {
    library.ZSTD_freeDCtx(context);
    library.free(input);
    library.free(output);
  }
}

// A view is made for each use, since it is emptied whenever the library's memory grows.
function fieldsOf(buffer: number): Uint32Array {
  return new Uint32Array(library.memory.buffer, buffer, FIELDS_BYTES / Uint32Array.BYTES_PER_ELEMENT);
}

function bytesOf(buffer: number, length: number): Uint8Array {
  return new Uint8Array(library.memory.buffer, buffer + FIELDS_BYTES, length);
}
