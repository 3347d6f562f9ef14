import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileError } from '../io/file-error.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;
/** The path of another plug-in, such as the policy that a claim is about. */
const QUOTED_PLUGIN = /['"]([^'"\n]+\.(?:[cm]?[jt]s|json))(?:\/[^'"/\n]+)?['"]/g;
const ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json', '/index.ts', '/index.js'];

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A plug-in and the user's other files that its text names, directly or not. Packages are left out. */
export async function sourcesOf(path: string): Promise<string[]> {
  const sources = new Set([resolve(path)]);
  for (const source of sources) {
    if (source.endsWith('.json')) continue;
    const text = await readFile(source, 'utf8').catch(() => '');
    for (const [, name] of [...text.matchAll(RELATIVE_IMPORT), ...text.matchAll(QUOTED_PLUGIN)]) {
      const beside = resolve(dirname(source), name);
      const guesses = [...ENDINGS.map((ending) => beside + ending), beside.replace(/js$/, 'ts'), resolve(name)];
      const found = guesses.find(isFile);
      if (found !== undefined) sources.add(found);
    }
  }
  return [...sources];
}

/** Changes when any of a plug-in's sources does, and does not depend on where they lie. */
export async function digestOf(path: string): Promise<string> {
  const fingerprints = await Promise.all((await sourcesOf(path)).map(fingerprintOf));
  return createHash('sha256').update(fingerprints.join()).digest('hex');
}

export async function fingerprintOf(path: string): Promise<string> {
  try {
    const text = await readFile(path, 'utf8');
    // A checkout on Windows is the same policy.
    return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');
  } catch (error) {
    throw fileError('read', path, error);
  }
}
