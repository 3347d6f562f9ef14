import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMatrix, readMatrixFile } from '../../src/io/matrix-file.js';
import { InputError } from '../../src/kernel/errors.js';
import { scratch } from '../support/cli.js';

const read = (content: string | Buffer) => readMatrixFile(join(scratch({ 'm.csv': content }), 'm.csv'));

test.each<string | Buffer>([
  '0,2.5\n2.5,0',
  '0,2.5;2.5,0\n',
  '0,2.5;\n2.5,0;\n',
  '  0   2.50\n2.5 0.0 # far\n',
  '0\t25e-1\r\n\r\n+2.5\t0\r\n',
  '\ufeffRoad distances\r\n0;"2,5"\r\n;\r\n2,5;0\r\n',
  '# km\nfrom,A,B\na,0,2.5\nb,2.5,0\n',
  '```csv\n0,2.5\n2.5,0\n```\n',
  'a,b\n0,2.5\n2.5,0\n',
  ',0,1\n0,0,2.5\n1,2.5,0\n',
  'from,1,2\n1,0,2.5\n2,2.5,0\n',
  '[[0, 2.5],\n [2.5, 0]]\n',
  Buffer.from('\ufeff0,2.5\n2.5,0\n', 'utf16le'),
])('reads form %#', async (content) => {
  expect(await read(content)).toBe('0,2.5;2.5,0');
});

test.each([
  ['0,2\n2,x\n', 'm.csv, line 2: "x" is not a number'],
  ['0,1,2\n1,0\n2,1,0\n', 'm.csv, line 2: the matrix has 3 rows'],
  ['0,1,2\n1,,1\n2,1,0\n', 'm.csv, line 2: a number is missing'],
  ['0;1,500\n1,500;0\n', 'm.csv, line 1: "1,500" is ambiguous'],
  [',b,a\na,0,1\nb,2,0\n', 'm.csv, line 1: the columns are not in the same order'],
  ['NaN,1,2\n1,0,1\n2,1,0\n', 'm.csv, line 1: "NaN" is not a number'],
  [',2,3\n2,0,1\n3,1,0\n', 'm.csv, line 1: a number is missing'],
  ['0;1.500\n2,5;0\n', 'm.csv, line 1: "1.500" is ambiguous'],
  ['\n', 'm.csv: there are no numbers'],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('names a file that is missing', async () => {
  await expect(readMatrixFile('nowhere.csv')).rejects.toThrow('cannot read nowhere.csv: no such file');
});

test('any text gives a square matrix or a clear error', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0012 ,,;."\t\n\n#a/e-[|'), maxLength: 16, size: 'max' });
  const property = fc.property(text, (content) => {
    let rows: string[];
    try {
      rows = parseMatrix(content.split('\n')).split(';');
    } catch (error) {
      return error instanceof InputError;
    }
    const isRow = (cells: string[]) =>
      cells.length === rows.length && cells.every((cell) => /^-?\d+([./]\d+)?$/.test(cell));
    return rows.every((row) => isRow(row.split(',')));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
