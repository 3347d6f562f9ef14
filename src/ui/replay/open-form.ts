import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { Form } from '../shell/form.js';
import type { Shell } from '../shell/shell.js';
import { flagWords } from '../shell/subject-fields.js';

export function askWhatToOpen(shell: Shell): void {
  const ownCode = (what: string) => (): string =>
    `A saved file never loads code. If it is about a ${what} of your own, name that file here.`;
  shell.open(
    new Form(shell, {
      title: 'Open a saved result',
      fields: [
        { name: 'file', help: () => 'A file that run, hunt, ratio, game or verify saved with --out.' },
        { name: 'policy', help: ownCode('policy') },
        { name: 'versus', help: ownCode('second policy') },
        { name: 'problem', help: ownCode('problem') },
      ],
      values: { file: '', policy: '', versus: '', problem: '' },
      action: 'open',
      command: ({ file, ...code }) => commandLine(['replay', file || 'FILE', ...flagWords(code)]),
      submit({ file, ...code }) {
        if (file === '') throw new InputError('name a file');
        shell.replay({ file, index: 0, ...Object.fromEntries(Object.entries(code).filter(([, name]) => name)) });
      },
    }),
  );
}
