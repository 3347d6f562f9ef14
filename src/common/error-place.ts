import { SourceMap } from 'node:module';
import { isAbsolute, relative } from 'node:path';

const INLINE_MAP = 'sourceMappingURL=data:application/json;charset=utf-8;base64,';

/** The user's files that were loaded in this thread, each with the code that runs for it. */
const scripts = new Map<string, string>();

/** `code` ends with a source map if it was compiled. */
export function noteUsersFile(file: string, code: string): void {
  scripts.set(file, code);
}

export function isInUsersFile(frame: string): boolean {
  return [...scripts.keys()].some((file) => frame.includes(`${file}:`));
}

/** Where in the user's files an error arose, as ` (mine.ts:4)`. Empty if its stack passes through none of them. */
export function placeOf(thrown: unknown): string {
  const stack = thrown instanceof Error ? String(thrown.stack) : '';
  for (const frame of stack.split('\n')) {
    for (const [file, code] of scripts) {
      // The stack of a syntax error starts with its place, where others have only frames.
      if (!frame.startsWith('    at ') && !frame.startsWith(file)) continue;
      const [, line, column] = /^(\d+)(?::(\d+))?/.exec(frame.split(`${file}:`)[1] ?? '') ?? [];
      if (line !== undefined) return ` (${shownPath(file)}:${column ? sourceLine(code, +line, +column) : line})`;
    }
  }
  return '';
}

export function shownPath(file: string): string {
  const path = relative('.', file);
  return path.startsWith('..') || isAbsolute(path) ? file : path;
}

/** The compiler moves imports to the top, which can shift every other line. */
function sourceLine(code: string, line: number, column: number): number {
  const start = code.lastIndexOf(INLINE_MAP);
  if (start < 0) return line;
  const [encoded] = code.slice(start + INLINE_MAP.length).split(/\s/);
  const entry = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString())).findEntry(line - 1, column - 1);
  return 'originalLine' in entry ? entry.originalLine + 1 : line;
}
