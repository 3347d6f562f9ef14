import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Choice } from './choices.js';

export const CODE_FILES = /(?<!\.d)\.[cm]?[jt]s$/;
export const SAVED_FILES = /\.json$/;

/**
 * Lists the folder that the typed path is in: its files of one kind, and then its folders. `here` is how the working
 * folder is written. Each folder is read once, so make a new lister for each form.
 */
export function fileLister(kind: RegExp, here = ''): (typed: string) => Choice[] {
  const listed = new Map<string, Choice[]>();
  return (typed) => {
    const folder = typed.slice(0, typed.lastIndexOf('/') + 1) || here;
    const choices = listed.get(folder) ?? choicesIn(folder, kind);
    listed.set(folder, choices);
    return choices;
  };
}

function choicesIn(folder: string, kind: RegExp): Choice[] {
  const path = folder || '.';
  const entries = entriesOf(path).filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  const folders = new Set(entries.filter((entry) => isFolder(entry, path)));
  const files = entries.filter((entry) => !folders.has(entry) && kind.test(entry.name));
  return [
    ...files.map(({ name }) => ({ value: folder + name })),
    ...[...folders].map(({ name }) => ({ value: `${folder}${name}/`, isPartial: true })),
  ];
}

/** A path that is half typed often names no folder. */
function entriesOf(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    return [];
  }
}

function isFolder(entry: Dirent, parent: string): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(join(parent, entry.name)) : entry).isDirectory();
  } catch {
    return false;
  }
}
