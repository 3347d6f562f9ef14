import { commandLine } from '../../io/text/command-line.js';
import type { Catalogue } from '../shell/catalogue.js';
import { choicesOf } from '../shell/choices.js';
import { CODE_FILES, fileLister } from '../shell/file-choices.js';
import type { FormField, FormSpec, FormValues } from '../shell/form.js';
import { wordsOf } from '../shell/subject-values.js';

export type ClaimsSettings = FormValues<'claims' | 'parameters' | 'grids'>;

export const GRIDS = { quick: 'small parameters', deep: 'larger parameters, which take much longer' };

export function claimsForm(catalogue: Catalogue): FormSpec<keyof ClaimsSettings> {
  void catalogue.loadClaims();
  const files = fileLister(CODE_FILES, './');
  const fields: FormField<keyof ClaimsSettings>[] = [
    {
      name: 'claims',
      separator: ' ',
      choices: (_, typed) => [
        ...catalogue.claims.map(({ name, summary }) => ({ value: name, summary })),
        ...files(typed),
      ],
      help: 'Papers, claims or your files, such as: albers feder/theorem-9 ./my-claim.ts\nType to filter the list, or press → to see all of it. Leave it empty for all the papers.',
    },
    { name: 'parameters', help: "Such as k=2..5. They replace those of the claims' grids." },
    { name: 'grids', choices: () => choicesOf(GRIDS), help: 'The deep grids take much longer than the quick ones.' },
  ];
  return { title: 'Claims to check', fields, action: 'verify', command: verifyCommand };
}

export function verifyCommand({ claims, parameters, grids }: ClaimsSettings): string {
  return commandLine(['verify', ...wordsOf(`${claims} ${parameters} ${grids === 'deep' ? '--deep' : ''}`)]);
}
