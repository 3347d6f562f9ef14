import { readFile, writeFile } from 'node:fs/promises';
import { isAbsolute, parse } from 'node:path';
import { printable } from '../../common/printable.js';
import { prepareDestination } from '../../io/destination.js';
import { fileError } from '../../io/file-error.js';
import { commandLine } from '../../io/text/command-line.js';
import { InputError, unknownName } from '../../kernel/errors.js';
import { builtFile } from '../../runtime/installation.js';
import { toggle } from '../../runtime/options.js';
import type { Command } from '../command.js';

/** For each file of templates/, the arguments of a first command to try on it. */
const FIRST_COMMANDS: Record<string, (path: string) => string[]> = {
  policy: (path) => ['ratio', path, 'k=2..4'],
  claim: (path) => ['verify', path],
  adversary: (path) => ['run', 'paging/lru', 'k=3', '--adversary', path],
  problem: (path) => ['ratio', `${path}/patient`, 'D=1..4'],
};
const KINDS = Object.keys(FIRST_COMMANDS);

/** All that the templates have of TypeScript. Without it they are JavaScript. */
const TYPE_SYNTAX = /, type Page| as Page\[\]/g;

/** One line for the file that was written. */
interface NewLine {
  /** `policy`, `claim`, `adversary` or `problem`. */
  readonly kind: string;
  /** The path of the file. */
  readonly file: string;
  /** A first command to try on it. */
  readonly next: string;
}

export const command: Command = {
  description: 'write a working policy, claim, adversary or problem file to start from',
  examples: ['new policy mine.ts', 'new problem migration.ts'],
  arguments: { '<kind>': `one of ${KINDS.join(', ')}`, '<file>': 'a .ts or .js file that does not exist yet' },
  flags: { json: toggle('print the result as a line of JSON') },
  async start([kind, file], { json }) {
    if (!KINDS.includes(kind)) throw unknownName('kind of file', kind, KINDS);
    if (!/\.m?[jt]s$/.test(file))
      throw new InputError(`the file's name must end in .ts or .js, which "${file}" does not`);
    const template = await readFile(builtFile(`../../templates/${kind}.ts`), 'utf8');
    const text = template.replace("name: 'mine'", `name: '${nameFor(file, kind)}'`);
    await create(file, file.endsWith('ts') ? text : text.replace(TYPE_SYNTAX, ''));

    const path = isAbsolute(file) || /^\.\.?\//.test(file) ? file : `./${file}`;
    const next = commandLine(FIRST_COMMANDS[kind](path));
    console.log(
      json
        ? JSON.stringify({ kind, file, next } satisfies NewLine)
        : `Wrote ${printable(file)}. Try it:\n  ${printable(next)}`,
    );
  },
};

/** The prefix keeps it apart from every built-in. */
function nameFor(file: string, kind: string): string {
  const words = parse(file).name.match(/[A-Za-z0-9]+/g) ?? [kind];
  return (['my', 'mine'].includes(words[0]) ? words : ['my', ...words]).join('-').slice(0, 60);
}

async function create(file: string, text: string): Promise<void> {
  try {
    await writeFile(await prepareDestination(file), text, { flag: 'wx' });
  } catch (error) {
    throw fileError('write', file, error);
  }
}
