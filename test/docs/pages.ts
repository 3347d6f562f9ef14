import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/cli.js';

const inDocs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name));

export const pages = ['README.md', ...inDocs.filter((path) => path.endsWith('.md'))].map((path) => ({
  path,
  text: readFileSync(join(root, path), 'utf8'),
}));

export const FENCED = /^```(\w*)(?: title="(.+)")?\n([\s\S]*?)^```$/gm;

/** Such a page says so in its first lines. */
export function isGenerated({ text }) {
  return /`npm run (docs|results)`/.test(text.slice(0, 400));
}
