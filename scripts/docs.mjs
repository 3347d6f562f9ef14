// Writes the generated pages of the manual from dist/ and from the doc comments in src/.
// With --check it writes nothing, and names each page that is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { apiPage } from './docs/api.mjs';
import { cataloguePage } from './docs/catalogue.mjs';
import { commandsPage } from './docs/commands.mjs';
import { ROOT, undocumented } from './docs/doc-comments.mjs';
import { glossaryPage } from './docs/glossary.mjs';
import { jsonPage } from './docs/json.mjs';

const PAGES = {
  'docs/reference/commands.md': await commandsPage(),
  'docs/reference/catalogue.md': await cataloguePage(),
  'docs/reference/json.md': jsonPage(),
  'docs/reference/api.md': apiPage(),
  'docs/glossary.md': glossaryPage(),
};

const faults = [...undocumented].map((name) => `${name} is public, so it needs a doc comment.`);
for (const [name, text] of Object.entries(PAGES)) {
  const path = join(ROOT, name);
  if (!process.argv.includes('--check')) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    faults.push(`${name} is out of date. Run: npm run docs`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length === 0 ? 0 : 1;
