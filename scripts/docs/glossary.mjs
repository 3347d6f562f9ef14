// The glossary, from the table that the app's help also reads.
import { GLOSSARY } from '../../dist/src/ui/shell/glossary.js';
import { fromTerminal, page } from './markdown.mjs';

export function glossaryPage() {
  const terms = GLOSSARY.toSorted((one, other) => one.name.localeCompare(other.name, 'en'));
  return page('Glossary', '`src/ui/shell/glossary.ts`', [
    'In the app, `?` explains the terms that are on the screen.',
    terms.map(({ name, meaning }) => [`## ${name}`, fromTerminal(meaning)]),
  ]);
}
