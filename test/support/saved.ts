import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportFile } from '../../src/commands/export/formats.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import type { ExportFormat } from '../../src/io/export/formats.js';
import { scratch } from './cli.js';

export const lruEntry = {
  kind: 'witness',
  problem: 'paging',
  policy: 'paging/lru',
  params: { k: 2, s: 2, l: 0 },
  lower: '2',
  witness: { prefix: [0], cycle: [1, 2, 0] },
  names: ['a', 'b', 'c'],
};

export function savedText(entries: unknown[]) {
  return JSON.stringify({ format: 'worstcase', version: 1, entries });
}

/** Exports these entries in this thread. */
export async function exported(entries: unknown[], to: ExportFormat, options = {}, budget = new ResourceBudget()) {
  const file = join(scratch(), 'saved.json');
  writeFileSync(file, savedText(entries));
  return (await exportFile.run({ file, to, seed: 1, params: {}, ...options }, { budget, report() {} })).text;
}

export function svgTexts(svg: string) {
  return Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) => text);
}
