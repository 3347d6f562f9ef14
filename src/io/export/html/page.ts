import { createHash } from 'node:crypto';
import { type Content, html, scriptElement, trusted } from './markup.js';

/** The built files of `browser/`. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

export interface PageContent {
  readonly title: string;
  /** What was found, under the title. */
  readonly summary: string;
  readonly body: Content;
}

/** One file, whose policy lets the browser run its one script and load nothing. */
export function pageHtml({ title, summary, body }: PageContent, { script, style }: PageAssets): string {
  const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${trusted(style)}</style>
</head>
<body>
<main>
<header><h1>${title}</h1><p class="summary">${summary}</p></header>
${body}
</main>
<footer>Exported by worstcase.</footer>
${scriptElement(script)}
</body>
</html>
`.text;
}
