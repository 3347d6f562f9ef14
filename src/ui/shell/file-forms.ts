import { existsSync } from 'node:fs';
import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { Form, type FormSpec } from './form.js';
import type { Shell } from './shell.js';
import { flagWords } from './subject-values.js';

const SAVE_FORM: FormSpec<'file'> = {
  title: 'Save',
  fields: [
    { name: 'file', help: 'The file is the one that --out writes: check, replay, export and run --witness read it.' },
  ],
  action: 'save',
};

const OPEN_FORM: FormSpec<'file' | 'policy' | 'versus' | 'problem'> = {
  title: 'Open a saved result',
  fields: [
    { name: 'file', help: 'A file that run, hunt, ratio, game or verify saved with --out.' },
    { name: 'policy', help: ownCodeHelp('policy') },
    { name: 'versus', help: ownCodeHelp('second policy') },
    { name: 'problem', help: ownCodeHelp('problem') },
  ],
  action: 'open',
  command: ({ file, ...code }) => commandLine(['replay', file || 'FILE', ...flagWords(code)]),
};

/** A file that exists is replaced only if the user asks twice. */
export function askWhereToSave(shell: Shell, suggestion: string, save: (path: string) => Promise<unknown>): void {
  let warnedOf: string | undefined;
  const submit = ({ file }: { file: string }): void => {
    if (file === '') throw new InputError('name a file');
    if (existsSync(file) && warnedOf !== file) {
      warnedOf = file;
      throw new InputError(`${file} exists. Enter again replaces it`);
    }
    save(file).then(() => shell.notify(`saved ${file}`), shell.fail);
  };
  shell.open(new Form(shell, SAVE_FORM, { file: suggestion }, submit));
}

export function askWhatToOpen(shell: Shell): void {
  const submit = ({ file, ...code }: { file: string }): void => {
    if (file === '') throw new InputError('name a file');
    shell.replay({ file, index: 0, ...Object.fromEntries(Object.entries(code).filter(([, name]) => name)) });
  };
  shell.open(new Form(shell, OPEN_FORM, { file: '', policy: '', versus: '', problem: '' }, submit));
}

function ownCodeHelp(what: string): string {
  return `A saved file never loads code. If it is about a ${what} of your own, name that file here.`;
}
