import { stat } from 'node:fs/promises';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Exit } from '../commands/command.js';
import { printable } from '../common/printable.js';
import { InputError } from '../kernel/errors.js';
import { sourcesOf } from '../registry/plugin-sources.js';
import { dataFiles, pluginPaths } from '../runtime/named-files.js';
import { whenAborted } from '../runtime/runner.js';

// Polling by path also follows an editor that saves by replacing the file, and works on network drives.
const MILLISECONDS_BETWEEN_LOOKS = 150;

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
    const unlisten = whenAborted(interrupt, () => outdated.abort());
    const saved = nextSave(files, await stampsOf(files), outdated.signal).finally(() => outdated.abort());
    await run(outdated.signal);
    if (!outdated.signal.aborted) say(`Watching ${files.join(', ')}. Press Ctrl-C to stop.`);
    const file = await saved;
    unlisten();
    if (file !== undefined) say(`${file} changed.`);
  }
  return Exit.interrupted;
}

/** Waits until a file has changed and is at rest again, and returns its path. */
async function nextSave(files: string[], before: string[], cancel: AbortSignal): Promise<string | undefined> {
  let previous = before;
  while (!cancel.aborted) {
    await sleep(MILLISECONDS_BETWEEN_LOOKS);
    const now = await stampsOf(files);
    const changed = files.find((_, index) => now[index] !== before[index]);
    if (changed !== undefined && now.join() === previous.join()) return changed;
    previous = now;
  }
  return undefined;
}

function stampsOf(files: readonly string[]): Promise<string[]> {
  const stampOf = async (file: string): Promise<string> => {
    const found = await stat(file).catch(() => undefined);
    return found ? `${found.ino} ${found.size} ${found.mtimeMs}` : 'missing';
  };
  return Promise.all(files.map(stampOf));
}

function say(text: string): void {
  process.stderr.write(`\n${printable(text)}\n`);
}
