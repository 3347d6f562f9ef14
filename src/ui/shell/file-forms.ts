import { existsSync } from 'node:fs';
import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { CODE_FILES, fileLister, SAVED_FILES } from './file-choices.js';
import { Form, type FormField, type FormSpec } from './form.js';
import type { Shell } from './shell.js';
import { flagWords } from './subject-values.js';

type OpenName = 'file' | 'policy' | 'versus' | 'problem';

/** The field for a file to write. Its list shows the files of that kind that are there already. */
export function destinationField(kind: RegExp, help: string): FormField<'file'> {
  const files = fileLister(kind);
  return { name: 'file', choices: (_, typed) => files(typed), expectsNew: true, help };
}

/** Returns the path that it is given. It throws the first time that it is asked for a file that exists. */
export function overwriteGuard(): (file: string) => string {
  let warnedOf: string | undefined;
  return (file) => {
    if (file === '') throw new InputError('name a file');
    if (existsSync(file) && warnedOf !== file) {
      warnedOf = file;
      throw new InputError(`${file} exists. Enter again replaces it`);
    }
    return file;
  };
}

export function askWhereToSave(shell: Shell, suggestion: string, save: (path: string) => Promise<unknown>): void {
  const help = 'The file is the one that --out writes: check, replay, export and run --witness read it.';
  const form = { title: 'Save', fields: [destinationField(SAVED_FILES, help)], action: 'save' };
  const allowed = overwriteGuard();
  const submit = ({ file }: { file: string }): void => {
    save(allowed(file)).then(() => shell.notify(`saved ${file}`), shell.fail);
  };
  shell.open(new Form(shell, form, { file: suggestion }, submit));
}

export function askWhatToOpen(shell: Shell): void {
  const submit = ({ file, ...code }: Record<OpenName, string>): void => {
    if (file === '') throw new InputError('name a file');
    const named = Object.entries(code).filter(([, name]) => name);
    shell.replay({ file, index: 0, ...Object.fromEntries(named) });
  };
  shell.open(new Form(shell, openForm(), { file: '', policy: '', versus: '', problem: '' }, submit));
}

function openForm(): FormSpec<OpenName> {
  const [saved, code] = [fileLister(SAVED_FILES), fileLister(CODE_FILES, './')];
  const codeField = (name: OpenName, what: string): FormField<OpenName> => ({
    name,
    choices: (_, typed) => code(typed),
    help: `A saved file never loads code. If it is about a ${what} of your own, name that file here.`,
  });
  return {
    title: 'Open a saved result',
    fields: [
      {
        name: 'file',
        choices: (_, typed) => saved(typed),
        help: 'A file that run, hunt, ratio, game or verify saved with --out.',
      },
      codeField('policy', 'policy'),
      codeField('versus', 'second policy'),
      codeField('problem', 'problem'),
    ],
    action: 'open',
    command: ({ file, ...named }) => commandLine(['replay', file || 'FILE', ...flagWords(named)]),
  };
}
