import { readFile } from 'node:fs/promises';
import { type PageContent, pageHtml } from '../../../io/export/html/page.js';
import { builtFile } from '../../../runtime/installation.js';

/** The whole file, with the script and the style that the build has made. */
export async function withAssets(page: PageContent): Promise<string> {
  const [script, style] = await Promise.all(
    ['script.js', 'page.css'].map((name) => readFile(builtFile(`../page/${name}`), 'utf8')),
  );
  return pageHtml(page, { script, style });
}
