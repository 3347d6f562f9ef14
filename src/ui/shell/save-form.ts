import { existsSync } from 'node:fs';
import { InputError } from '../../kernel/errors.js';
import { Form } from './form.js';
import type { Shell } from './shell.js';

/** Asks where to save. A file that exists is replaced only if the user asks twice. */
export function askWhereToSave(shell: Shell, suggestion: string, save: (path: string) => Promise<unknown>): void {
  let warnedOf: string | undefined;
  const submit = ({ file }: { file: string }): void => {
    if (file === '') throw new InputError('name a file');
    if (existsSync(file) && warnedOf !== file) {
      warnedOf = file;
      throw new InputError(`${file} exists. Enter again replaces it`);
    }
    save(file).then(() => shell.say(`saved ${file}`), shell.fail);
  };
  const help = (): string => 'The file is the one that --out writes: check, replay, export and run --witness read it.';
  shell.open(
    new Form(shell, {
      title: 'Save',
      fields: [{ name: 'file', help }],
      values: { file: suggestion },
      action: 'save',
      submit,
    }),
  );
}
