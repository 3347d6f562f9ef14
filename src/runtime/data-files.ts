import { isFile } from '../registry/plugin-sources.js';
import { codeNames, pluginPaths, strategyPathOf, stringsIn } from './named-files.js';

/** The files that a job reads as data: traces, matrices, saved results, and what an `--exec` command mentions. */
export function dataFiles(options: object): string[] {
  const { out, resume, ...inputs } = options as Record<string, unknown>;
  const commandWords = codeNames(options).flatMap((name) => name.replace(/^exec:/, '').split(/[\s'"]+/));
  const strategies = codeNames(options).flatMap((name) => strategyPathOf(name) ?? []);
  const plugins = pluginPaths(options);
  return [...new Set([...stringsIn(inputs), ...commandWords, ...strategies])].filter(
    (name) => !plugins.includes(name) && isFile(name),
  );
}
