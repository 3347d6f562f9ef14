import { unwatchFile, watchFile } from 'node:fs';
import { relative } from 'node:path';
import { Exit } from '../commands/command.js';
import { printable } from '../common/printable.js';
import { InputError } from '../kernel/errors.js';
import { sourcesOf } from '../registry/plugin-sources.js';
import { dataFiles, pluginPaths } from '../runtime/named-files.js';
import { whenAborted } from '../runtime/runner.js';

// Polling by path also follows an editor that saves by replacing the file, and works on network drives.
const MILLISECONDS_BETWEEN_LOOKS = 150;
const MILLISECONDS_AT_REST = 200;

/** Runs again whenever one of the user's files is saved, until the user interrupts. A save ends a run early. */
export async function watch(
  options: object,
  run: (signal: AbortSignal) => Promise<number>,
  interrupt: AbortSignal,
): Promise<number> {
  while (!interrupt.aborted) {
    const sources = await Promise.all(pluginPaths(options).map(sourcesOf));
    const files = [...new Set([...sources.flat(), ...dataFiles(options)].map((file) => relative('.', file)))];
    if (files.length === 0) throw new InputError('--watch needs a file of yours to watch, such as ./mine.ts');

    const outdated = new AbortController();
    const unlisten = whenAborted(interrupt, () => outdated.abort(interrupt.reason));
    const saved = nextSave(files, outdated.signal).finally(() => outdated.abort());
    await run(outdated.signal);
    if (!outdated.signal.aborted) say(`Watching ${files.join(', ')}. Press Ctrl-C to stop.`);
    const file = await saved;
    unlisten();
    if (file !== undefined) say(`${file} changed.`);
  }
  return Exit.interrupted;
}

/** Waits until a file has changed and is at rest again, and returns its path. */
function nextSave(files: string[], cancel: AbortSignal): Promise<string | undefined> {
  let atRest: NodeJS.Timeout | undefined;
  return new Promise<string | undefined>((resolve) => {
    whenAborted(cancel, () => resolve(undefined));
    for (const file of files) {
      watchFile(file, { interval: MILLISECONDS_BETWEEN_LOOKS }, (now, before) => {
        // Node also calls this for a file that was missing from the start, and for a change of permissions.
        if (now.ino === before.ino && now.size === before.size && now.mtimeMs === before.mtimeMs) return;
        clearTimeout(atRest);
        atRest = setTimeout(resolve, MILLISECONDS_AT_REST, file).unref();
      });
    }
  }).finally(() => {
    for (const file of files) unwatchFile(file);
  });
}

function say(text: string): void {
  process.stderr.write(`\n${printable(text)}\n`);
}
