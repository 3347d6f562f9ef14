import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, parse } from 'node:path';
import { printable } from '../../common/printable.js';
import { fileError } from '../../io/file-error.js';
import { commandLine } from '../../io/text/command-line.js';
import { InputError, unknownName } from '../../kernel/errors.js';
import { toggle } from '../../runtime/options.js';
import type { Command } from '../command.js';
import { adversary, claim, policy, problem } from './templates.js';

const TEMPLATES = new Map(Object.entries({ policy, claim, adversary, problem }));

export const command: Command = {
  description: 'start a policy, claim, adversary or problem file',
  examples: ['new policy mine.ts', 'new problem migration.ts'],
  arguments: { '<kind>': [...TEMPLATES.keys()].join(', '), '<file>': 'a .ts or .js file that does not exist yet' },
  flags: { json: toggle('print the result as a line of JSON') },
  async start([kind, file], { json }) {
    const template = TEMPLATES.get(kind);
    if (template === undefined) throw unknownName('kind of file', kind, [...TEMPLATES.keys()]);
    if (!/\.m?[jt]s$/.test(file))
      throw new InputError(`the file's name must end in .ts or .js, which "${file}" does not`);
    await create(file, template.text({ name: nameFor(file, kind), typescript: file.endsWith('ts') }));

    const path = isAbsolute(file) || /^\.\.?\//.test(file) ? file : `./${file}`;
    const next = commandLine(template.firstCommand(path));
    console.log(
      json ? JSON.stringify({ kind, file, next }) : `Wrote ${printable(file)}. Try it:\n  ${printable(next)}`,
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
    // If the folder cannot be made, the write fails too, and says why more clearly.
    await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    await writeFile(file, text, { flag: 'wx' });
  } catch (error) {
    throw fileError('write', file, error);
  }
}
