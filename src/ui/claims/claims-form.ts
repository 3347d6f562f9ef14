import { commandLine } from '../../io/text/command-line.js';
import type { FormSpec, Values } from '../shell/form.js';
import { wordsOf } from '../shell/subject-fields.js';

export type Selection = Values<'claims' | 'parameters' | 'grids'>;

export const CLAIMS_FORM: Omit<FormSpec<keyof Selection>, 'submit'> = {
  title: 'Claims to check',
  fields: [
    {
      name: 'claims',
      help: () =>
        'Papers, claims or your files, such as: albers feder/theorem-9 ./my-claim.ts\nLeave it empty for all the papers.',
    },
    { name: 'parameters', help: () => "Such as k=2..5. They replace those of the claims' grids." },
    { name: 'grids', choices: () => ['quick', 'deep'], help: () => 'The deep grids take much longer.' },
  ],
  values: { claims: '', parameters: '', grids: 'quick' },
  action: 'verify',
  command: ({ claims, parameters, grids }) =>
    commandLine(['verify', ...wordsOf(`${claims} ${parameters} ${grids === 'deep' ? '--deep' : ''}`)]),
};
