import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileError } from '../io/file-error.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;
/** The path of another plug-in, such as the policy that a claim is about. */
const QUOTED_PLUGIN = /['"]([^'"\n]+\.(?:[cm]?[jt]s|json))(?:\/[^'"/\n]+)?['"]/g;
const ENDINGS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json'];
const SUFFIXES = ['', ...ENDINGS, ...ENDINGS.map((ending) => `/index${ending}`)];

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
    const folders = [dirname(source), dirname(await realpath(source).catch(() => source))];
    for (const [, name] of [...text.matchAll(RELATIVE_IMPORT), ...text.matchAll(QUOTED_PLUGIN)]) {
      const guesses = [...folders.flatMap((folder) => spellingsOf(resolve(folder, name))), resolve(name)];
      const found = guesses.find(isFile);
      if (found !== undefined) sources.add(found);
    }
  }
  return [...sources];
}

function spellingsOf(path: string): string[] {
  return [...SUFFIXES.map((suffix) => path + suffix), path.replace(/js$/, 'ts')];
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
