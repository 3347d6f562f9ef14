import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/cli.js';
import { FENCED, isGenerated, pages } from './pages.js';

const MOST_WORDS = 22_000;

const proseOf = (text) => text.replace(FENCED, '');

function anchorsOf(path) {
  const headings = proseOf(readFileSync(path, 'utf8')).match(/^#+ .*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('every link in $path leads somewhere', ({ path, text }) => {
  const links = Array.from(proseOf(text).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file === '' ? join(root, path) : join(root, dirname(path), file);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('output is shown only in blocks that are run', () => {
  const blocks = pages.flatMap(({ text }) => [...text.matchAll(FENCED)]);
  expect(blocks.filter(([, language, , body]) => language !== 'console' && body.startsWith('$ '))).toEqual([]);
});

test('the written pages stay short', () => {
  const words = pages.filter((page) => !isGenerated(page)).flatMap(({ text }) => text.match(/\S+/g));
  expect(words.length).toBeLessThanOrEqual(MOST_WORDS);
});

test('each picture stands once', () => {
  const pictures = pages.flatMap(({ text }) => text.match(/figures\/\S+\.svg/g) ?? []);
  expect(pictures).toEqual([...new Set(pictures)]);
});
