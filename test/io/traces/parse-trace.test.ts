import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { traceOptions } from '../../../src/commands/options.js';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { splitCells } from '../../../src/io/traces/cells.js';
import { decompress } from '../../../src/io/traces/decompress.js';
import { KeyTable } from '../../../src/io/traces/key-table.js';
import { TRACE_LIMITS } from '../../../src/io/traces/limits.js';
import { parseTrace } from '../../../src/io/traces/read-trace.js';
import type { TraceOptions } from '../../../src/io/traces/trace.js';
import { InputError } from '../../../src/kernel/errors.js';
import { unlimited } from '../../support/subjects.js';

const seeded = { seed: 1, numRuns: 300 };

function read(content: string | Buffer, name = 'trace', options: TraceOptions = {}, limits = {}, step = 5) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += step) yield bytes.subarray(start, start + step);
  }
  return parseTrace(chunks(), name, options, unlimited, { ...TRACE_LIMITS, ...limits });
}

async function requests(...args: Parameters<typeof read>) {
  return [...(await read(...args)).sequence];
}

const where = (...conditions: string[]) => ({ where: traceOptions.where.parse(conditions) });

function numbered<Key>(keys: Key[]) {
  const distinct = [...new Set(keys)];
  return keys.map((key) => distinct.indexOf(key));
}

function oracleGeneral(ids: bigint[]) {
  const bytes = Buffer.alloc(24 * ids.length);
  ids.forEach((id, record) => {
    bytes.writeBigUInt64LE(id, 24 * record + 4);
    bytes.writeUInt32LE(7, 24 * record + 12);
    bytes.writeBigInt64LE(-1n, 24 * record + 16);
  });
  return bytes;
}

const bareKeys = (keys: bigint[]) => Buffer.from(BigUint64Array.from(keys).buffer);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
/** `seq 1 30` twice, packed by the zstd command with a checksum. */
const ZSTD = Buffer.from(
  '28b52ffd046895010012050a09b0eb24498870529875437cdd7a75ead3a5476f67877edc7871e2c385072f27077edb353dcb716701009153688802c98e962c',
  'hex',
);

describe('files that ask for a, b, a', () => {
  test.each<[string, string | Buffer, string?, TraceOptions?]>([
    ['text keys', 'a\nb\na'],
    ['the key 0', '0\n1\n0\n'],
    ['ids beyond 2^53', '9007199254740992\n9007199254740993\n9007199254740992\n'],
    ['leading zeros', '7\n07\n7\n'],
    ['checkpoint marks', '*\n5\n*\n6\n5\n'],
    ['a header above numbers', 'sector\n5\n6\n5\n'],
    ['a title and a header above numbers', 'My trace\nsector\n5\n6\n5\n'],
    ['a hexadecimal first key', 'ab12\n5612\nab12\n'],
    ['a key that looks like a header', 'page\nuser\npage\n'],
    ['a header that is declared', 'x\na\nb\na\n', 'trace', { header: true }],
    ['a header that is denied', 'key\n1\nkey\n', 'trace', { header: false }],
    ['no header', 'alice,1\nbob,1\nalice,1\n', 't.csv', { key: '1' }],
    ['a header that is named', 'who,op\nx,r\ny,r\nx,w\n', 't.csv', { key: 'WHO' }],
    [
      'a spreadsheet',
      '\ufeffEdge export\r\n\r\nTime;Key;Size\r\n1;"/a;1";4\r\n2;/b;4\r\n;;\r\n3; "/a;1" ;4\r\n',
      't.csv',
    ],
    ['a padded title', 'Export,,\ntime,key,size\n1,a,4\n2,b,4\n3,a,4\n', 't.csv'],
    ['comments', '# from a log\n# time,id\n1,a\n# noon\n2,b\n3,a\n'],
    ["a spreadsheet's error value", 'time,key\n1,a\n#DIV/0!,b\n3,a\n'],
    ['joined files', 'key,size\na,1\nb,1\nkey,size\na,1\n'],
    ['a cell on two lines', 'key,note\na,"x\n\n# y"\nb,z\na,z\n'],
    ['several key columns', 'volume,block\n1,23\n12,3\n1,23\n', 't.csv', { key: 'volume,block' }],
    ['tabs', 'op\tkey\nr\ta b\nr\ta c\nw\ta b\n'],
    ['old Mac line ends', 'a\rb\ra\r'],
    ['UTF-16', utf16('\ufeffkey,size\r\né,1\r\nè,1\r\né,1\r\n')],
    ['big-endian UTF-16 without a mark', utf16('10\n11\n10\n').swap16()],
    ['Latin-1', Buffer.from('é\nè\né\n', 'latin1')],
    ['time id size', '1 8 4\n2  0 4\n3 8 4\n'],
    ['oracleGeneral', oracleGeneral([2n ** 63n, 2n ** 63n + 1n, 2n ** 63n])],
    ['JSON Lines by content', '{"t":1,"key":"a"}\n{"key":"b","t":2}\n\n{"t":3,"key":"\\u0061","x":null}\n'],
    ['JSON Lines under another name', '{"t":1,"id":"a"}\n{"t":2,"id":"b"}\n{"t":3,"id":"a"}\n', 't.csv'],
    ['JSON ids beyond 2^53', '{"id":9007199254740992}\n{"id":9007199254740993}\n{"id":"9007199254740992"}\n'],
    ['a nested field', '{"t":1,"r":{"url":"a"}}\n{"r":{"url":"b"}}\n{"r":{"url":"a"}}', 't', { key: 'r.url' }],
    ['bare JSON values', gzipSync('\ufeff"a"\r\n7\r\n"a"\r\n'), 't.ndjson.gz'],
    ['little-endian keys', bareKeys([2n ** 63n, 2n ** 63n + 1n, 2n ** 63n]), 't', { format: 'u64le' }],
    ['big-endian keys', bareKeys([1n, 2n ** 32n, 1n]).swap64(), 't', { format: 'u64be' }],
    ['Latin-1 and UTF-8 joined', Buffer.concat([Buffer.from('é\nè\n', 'latin1'), Buffer.from('é\n')])],
    ['UTF-16 with the bytes of a line end inside a letter', utf16('\ufeffਊĀ\nĀਊ\nਊĀ\n')],
    ['two gzip members', Buffer.concat([gzipSync('a\nb\n'), gzipSync('a\n')])],
    ['whole lines as keys', 'a,1\na,2\na,1\n', 't.csv', { format: 'keys' }],
  ])('%s', async (_, content, name, options) => {
    expect(await requests(content, name, options)).toEqual([0, 1, 0]);
  });
});

test('block runs are expanded, by name or by content', async () => {
  for (const name of ['p.lis', 'standard input'])
    expect(await requests('10 3 0 0\n11 1 0 1\n', name)).toEqual([0, 1, 2, 1]);
});

test('a key with a new size is a new object', async () => {
  const { sequence, sized } = await read('key,size\n1,4\n1,8.0\n2,0\n1,8\n', 't.csv', { sized: true });
  expect([...sequence]).toEqual([0, 0, 1, 0]);
  expect(sized).toEqual({ sequence: Uint32Array.of(0, 1, 2, 1), sizes: Float64Array.of(4, 8, 0) });
});

test('the reading names the columns and all that was skipped', async () => {
  const { reading } = await read('My log\n# note\nTime;Key;Size\n1;a;4\n', 't.csv', { sized: true });
  expect(reading).toEqual({
    format: 'csv',
    key: 'column 2 (Key)',
    size: 'column 3 (Size)',
    headerLine: 3,
    unused: ['column 1 (Time)'],
    zeroSizes: 0,
    warnings: [],
    skipped: ['a title on line 1', '1 comment'],
  });
});

test('a run of 0 blocks is skipped and reported', async () => {
  const { sequence, reading } = await read('10 2 0 0\n50 0 0 1\n11 1 0 2\n', 'p.lis');
  expect([[...sequence], reading.skipped]).toEqual([[0, 1, 1], ['1 run of 0 blocks']]);
});

test('records of size 0 are requests, and are counted whether or not sizes are used', async () => {
  const records = oracleGeneral([1n, 2n, 3n]).fill(0, 12, 16);
  for (const content of ['key,size\na,0\nb,01\nc,5\n', records]) {
    expect(await read(content)).toMatchObject({ keys: 3, reading: { zeroSizes: 1 } });
    expect(await read(content, 't', where('size!=0'))).toMatchObject({ keys: 2, reading: { zeroSizes: 0 } });
  }
});

describe('--where', () => {
  const LOG = 'op,zone,key\nget,eu,a\nset,eu,b\nget,us,c\ndel,eu,d\nget,eu,e\n';

  test.each([
    [['op=get'], 3],
    [['op=get', 'zone=eu'], 2],
    [['op=get', 'OP = set'], 4],
    [['op!=del', '1!=set', 'zone==eu'], 2],
  ])('%j keeps %i rows', async (conditions, kept) => {
    const { keys, reading } = await read(LOG, 't', where(...conditions));
    expect([keys, reading.skipped]).toEqual([kept, [expect.stringMatching(`^${5 - kept} rows? left out by --where`)]]);
  });

  test('a row that is left out needs no key', async () => {
    expect(await requests('{"op":"stats"}\n{"op":"get","key":"a=b"}\n', 't', where('op=get', 'key=a=b'))).toEqual([0]);
  });

  test('warns of another spelling', async () => {
    const { reading } = await read('op,key\nget,a\nGET,b\n', 't', where('op=get'));
    expect(reading.warnings).toEqual(['--where compares exact text, so it left out rows with "GET"']);
  });
});

test.each<[string, RegExp, TraceOptions?]>([
  ['op,key\nget,del\nDELETE,a\nDELETE,b\n', /^column 1 \(op\) has a delete in 2 rows.*--where 'op!=DELETE'$/],
  ['1,a,get\n2,a,delete\n', /^column 3 has a delete in 1 row.*--where '3!=delete'$/, { key: '2' }],
  [`${'{"key":1}\n'.repeat(1500)}{"key":1,"op":"del"}`, /^the op field has a delete in 1 row/],
  ['key,TTL\na,0\nb,60\nc,\n', /^column 2 \(TTL\) has an expiry in 1 row/],
  ['key,size\na,1\nb,2\nTotal,3\n', /^the last row looks like a total/],
  [
    'key,cost\na,2\na,3\n',
    /^each key keeps the cost of its first request.* in 1 request$/,
    { cost: 'cost', sized: true },
  ],
])('warning %#', async (content, warning, options) => {
  expect((await read(content, 't', options)).reading.warnings).toEqual([expect.stringMatching(warning)]);
});

test('a count repeats a request, or leaves it out', async () => {
  const { sequence, reading } = await read('a,2\nb,0\nc,1\n', 't', { key: '1', count: '2' });
  expect([[...sequence], reading.skipped]).toEqual([[0, 0, 1], ['1 row with a count of 0']]);
});

test('an object has its first cost, and size 1 in a file without sizes', async () => {
  const { sized } = await read('t,key,ms\n1,a,1.250\n2,b,0\n3,a,9\n', 't', { cost: 'ms', sized: true });
  expect(sized).toMatchObject({ sizes: Float64Array.of(1, 1), costs: Float64Array.of(1.25, 0) });
});

test.each<[string, string, TraceOptions, number[]]>([
  ['ranges that end on and past a boundary', 'offset,length\n0,8\n7,2\n8,0\n', {}, [0, 0, 1]],
  ['volumes', 'disk,offset,size\nx,0,9\ny,0,1\nx,8,1\n', { key: 'disk,offset' }, [0, 1, 2, 1]],
  ['a range that repeats', 'offset,size,n\n0,16,2\n', { count: 'n' }, [0, 1, 0, 1]],
  ['addresses alone', '0x10\n0x18\n0x17\n', {}, [0, 1, 0]],
])('blocks of 8 bytes: %s', async (_, content, options, expected) => {
  const { sequence, sized } = await read(content, 't', { ...options, blockSize: 8, sized: true });
  expect([[...sequence], new Set(sized?.sizes)]).toEqual([expected, new Set([8])]);
});

test('bare keys are numbers in their byte order', async () => {
  expect((await read(bareKeys([2n, 1n]), 't', { format: 'u64le', numbered: true })).numbers).toEqual([2, 1]);
  expect((await read(bareKeys([2n, 1n]).swap64(), 't', { format: 'u64be', numbered: true })).numbers).toEqual([2, 1]);
});

test.each<[string | Buffer, string, TraceOptions?, object?]>([
  ['key,size\na,4\nb,four\n', 't, line 3: the size "four" is not a whole number', { sized: true }],
  ['key;size\na;1,024\n', 't, line 2: the size "1,024" is ambiguous', { sized: true }],
  ['key,size\na,4\n\nb\nc,4\n', 't, line 4: expected 2 columns and found 1'],
  ['key,size\na,4\nb,4,4\nc,4\n', 't, line 3: expected 2 columns and found 3'],
  ['alice\nbob,1\nalice,1\n', 't, line 1: expected 2 columns', { key: '1' }],
  ['key,size\na,4\n,4\n', 't, line 3: the key in column 1 (key) is empty'],
  ['key,size\na,4\n"b,4\nc,4\n', 't, line 3: a quote opens here and is never closed'],
  ['1\n2\n3 4\n5\n6\n', 't, line 3: expected one number'],
  ['a,1\nb,2\n', 't, line 1: cannot tell which column is the key'],
  ['key,size\na,1\n', 'column "url", which is not there. The columns are 1 "key", 2 "size"', { key: 'url' }],
  ['key,size\na,1\n', 'column "0", which is not there', { key: '0' }],
  ['\n# nothing\n', 't: there are no requests'],
  [gzipSync('a\nb\n').subarray(0, -3), 'the gzip archive is cut short'],
  [oracleGeneral([1n, 2n]).subarray(0, -1), 't, record 2: the file is cut short'],
  [Buffer.from('fd377a585a0000', 'hex'), 'xz files are not read'],
  ['a\nbbbbbb\n', 't, line 2: over the limit of 5 characters in a line', {}, { lineLength: 5 }],
  ['1\n2\n1\n', 't, line 3: over the limit of 2 requests', {}, { requests: 2 }],
  ['1\n1\n2\n3\n', 't, line 4: over the limit of 2 distinct keys', {}, { keys: 2 }],
  ['aaa\nbbb\n', 'over the limit of 5 bytes of distinct keys', {}, { keyBytes: 5 }],
  [gzipSync('1\n'.repeat(9000)), 'over the limit of 1,000 bytes after decompression', {}, { decompressedBytes: 1000 }],
  ['{"key":"a"}\n{"key":"b"\n', 't, line 2: expected one JSON object on each line'],
  ['[\n{"key":"a"},\n{"key":"b"}\n]\n', 't, line 1: expected one JSON object on each line'],
  ['{"key":"a","t":1}\n{"t":2}\n', 't, line 2: the key in the key field is empty'],
  [bareKeys([1n, 2n, 3n, 4n, 5n, 6n]), 't: this is not text'],
  [bareKeys([1n, 2n, 3n, 4n, 5n, 6n]).swap64(), 't: this is not text'],
  [bareKeys([1n, 2n, 3n].map((key) => 2n ** 35n + key)), 't: this is not text'],
  [bareKeys([0x91e2a3f405c617d8n, 0xf102e3d4c5b6a798n]), 't: this is not text'],
  [bareKeys([1n, 2n]).subarray(0, -1), 't, record 2: the file is cut short', { format: 'u64le' }],
  ['key,n\na,1\nb,-1\n', 't, line 3: the count "-1" is not a whole number', { count: 'n' }],
  ['key,n\na,1e12\n', 't, line 2: over the limit of 1,000,000,000 requests', { count: 'n' }],
  ['key,cost\na,-1\n', 't, line 2: the cost "-1" is not a number', { cost: 'cost', sized: true }],
  ['key;cost\na;1.250\n', 'the cost "1.250" is ambiguous', { cost: 'cost', sized: true }],
  ['lbn,size\n1,512\n', 'cannot tell which column is the key', { blockSize: 512 }],
  ['offset,size\n0,1e15\n', 't, line 2: over the limit of 1,000,000,000 requests', { blockSize: 512 }],
  ['op,key\nGET,a\n', 't: there are no requests in it: --where left out rows with "GET"', where('op=get')],
  ['op,key\nget,a\n', '--where asks for column "kind", which is not there', where('kind=get')],
  ['0 999999999999 0 0\n', 't, line 1: over the limit of 1,000,000,000 requests'],
])('refusal %#', async (content, message, options, limits) => {
  await expect(read(content, 't', options, limits)).rejects.toThrow(message);
});

describe('zstd', () => {
  const thirty = Array.from({ length: 30 }, (_, key) => key);

  test('reads every frame', async () => {
    const skippable = Buffer.from('502a4d1801000000ff', 'hex');
    expect(await requests(Buffer.concat([ZSTD, skippable, ZSTD]))).toEqual([thirty, thirty, thirty, thirty].flat());
  });

  test('notices a cut anywhere, and a wrong checksum', async () => {
    for (let length = 4; length < ZSTD.length; length++)
      await expect(read(ZSTD.subarray(0, length))).rejects.toThrow('cut short');
    await expect(read(Buffer.concat([ZSTD.subarray(0, -4), Buffer.alloc(4)]))).rejects.toThrow(
      'damaged (wrong checksum)',
    );
  });

  /** A frame with no checksum. A block is its type (0 raw, 1 one repeated byte, 2 compressed), size and bytes. */
  function frame(windowLog: number, blocks: [type: number, size: number, bytes: Buffer][]) {
    const pieces = blocks.flatMap(([type, size, bytes], index) => {
      const header = Buffer.alloc(3);
      header.writeUIntLE(8 * size + 2 * type + Number(index === blocks.length - 1), 0, 3);
      return [header, bytes];
    });
    return Buffer.concat([Buffer.from('28b52ffd00', 'hex'), Buffer.of((windowLog - 10) << 3), ...pieces]);
  }

  const filler = (count: number) => Array(count).fill([1, 2 ** 17, Buffer.from('-')]);

  async function unpacked(archive: Buffer, limits = {}) {
    const chunks: Buffer[] = [];
    for await (const chunk of decompress(Readable.from([archive]), { ...TRACE_LIMITS, ...limits })) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  test('follows back-references past 32 MiB', async () => {
    const coin = seededCoin(1);
    const text = Buffer.from(Array.from({ length: 4096 }, () => 97 + coin(26)));
    const gap = 400;
    const starts = Array.from({ length: 64 }, () => coin(text.length - 32));
    // As in RFC 8878: no literals, and one match of 32 bytes whose offset plus 3 is a number of 26 bits.
    const matches = starts.map((start, index): [number, number, Buffer] => {
      const block = Buffer.from('00015400191d00000000', 'hex');
      block.writeUInt32LE(text.length - start + gap * 2 ** 17 + 32 * index + 3, 6);
      return [2, block.length, block];
    });
    const content = await unpacked(frame(27, [[0, text.length, text], ...filler(gap), ...matches]));
    const expected = starts.map((start) => text.toString('latin1', start, start + 32)).join('');
    expect(content.subarray(-expected.length).toString('latin1')).toBe(expected);
  });

  test('stops at the limit on decompressed bytes, long before the end', async () => {
    await expect(unpacked(frame(17, filler(100_000)), { decompressedBytes: 1_000_000 })).rejects.toThrow(
      'over the limit of 1,000,000 bytes after decompression',
    );
  });

  test.each([
    ['other data follows it', Buffer.concat([ZSTD, Buffer.from('more text\n')])],
    ['window is over the limit of 128 MiB', frame(28, filler(1))],
    ['needs a dictionary', Buffer.from('28b52ffd010007010000', 'hex')],
    ['is damaged', frame(17, [[2, 4, Buffer.from('ffffffff', 'hex')]])],
  ])('refusal: %s', async (message, archive) => {
    await expect(read(archive)).rejects.toThrow(message);
  });
});

describe('fuzzing', () => {
  const word = fc.string({ unit: fc.constantFrom(...'ab1 ,;"é\t#'), maxLength: 4 }).map((text) => `k${text}k`);
  const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

  test('a table gives the same requests however it is saved and streamed', async () => {
    const style = fc.record({
      separator: fc.constantFrom(',', ';', '\t'),
      ending: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      encode: fc.constantFrom(Buffer.from, gzipSync, (text: string) => utf16(`\ufeff${text}`)),
      step: fc.integer({ min: 1, max: 40 }),
    });
    const property = fc.asyncProperty(fc.array(word, { minLength: 1 }), style, async (keys, saved) => {
      const rows = [['time', 'key'], ...keys.map((key, time) => [time, quote(key)])];
      const text = rows.map((row) => row.join(saved.separator)).join(saved.ending);
      expect(await requests((saved.encode as (text: string) => Buffer)(text), 't', {}, {}, saved.step)).toEqual(
        numbered(keys),
      );
    });
    await fc.assert(property, seeded);
  });

  test('rows beyond the sample are read alike', async () => {
    const keys = Array.from({ length: 5000 }, (_, time) => (time * time) % 1201);
    expect(await requests(keys.join('\r\n'), 't', {}, {}, 777)).toEqual(numbered(keys));
  });

  test('any input gives a trace or an error that names the file', async () => {
    const pieces = fc.constantFrom(...'01a ,;"\t\n\n\r#*|\0é'.split(''), 'key', 'size', '\ufeff');
    const damaged = fc
      .tuple(fc.constantFrom(ZSTD, gzipSync('1\n2\n'), oracleGeneral([1n, 2n])), fc.nat(), fc.nat(255))
      .map(([bytes, place, value]) =>
        Buffer.from(bytes.map((byte, at) => (at === place % bytes.length ? value : byte))),
      );
    const content = fc.oneof(
      fc.string({ unit: pieces, maxLength: 40, size: 'max' }),
      fc.uint8Array().map(Buffer.from),
      damaged,
    );
    const options = fc.record(
      {
        key: fc.constantFrom('1', '2,1', 'key'),
        size: fc.constant('2'),
        header: fc.boolean(),
        sized: fc.boolean(),
        cost: fc.constant('2'),
        count: fc.constant('1'),
        blockSize: fc.constant(2),
        where: fc.constant(where('1!=a').where),
      },
      { requiredKeys: [] },
    );
    const names = fc.constantFrom('t', 't.csv', 't.tsv', 't.tr', 't.lis', 't.jsonl', 't.oracleGeneral');
    const property = fc.asyncProperty(content, names, options, async (bytes, name, given) => {
      const outcome = await read(bytes as Buffer, name, given, { requests: 1000 }).catch((error) => error);
      if (outcome instanceof InputError) expect(outcome.message.startsWith(name)).toBe(true);
      else
        expect(outcome instanceof Error ? outcome : [...outcome.sequence]).toEqual(
          numbered([...(outcome.sequence ?? [])]),
        );
    });
    await fc.assert(property, { ...seeded, numRuns: 1000 });
  });

  test('cells are split as csv-parse splits them', () => {
    const property = fc.property(fc.array(fc.oneof(word.map(quote), fc.constant('x')), { minLength: 1 }), (cells) => {
      expect(splitCells(cells.join(), ',')).toEqual(parse(cells.join())[0]);
    });
    fc.assert(property, seeded);
  });

  test.each(['a\0\x01þÿĀ\uffff', '0129/:'])('the key table numbers keys as a list does (%#)', (letters) => {
    const keys = fc.sample(fc.string({ unit: fc.constantFrom(...letters), maxLength: 5 }), {
      seed: 1,
      numRuns: 4000,
    });
    const table = new KeyTable(TRACE_LIMITS, unlimited);
    expect(keys.map((key) => table.ofText(key))).toEqual(numbered(keys));
  });
});
