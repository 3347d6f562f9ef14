import { printable } from '../../common/printable.js';

/** A heading and its paragraphs, or nothing if they are all empty. */
export function section(heading: string, ...paragraphs: string[]): string[] {
  const present = paragraphs.filter(Boolean);
  return present.length === 0 ? [] : [heading, ...present];
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const lines = [header, header.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A list of the items that are not empty. */
export function bullets(items: readonly (string | undefined)[]): string {
  return items.flatMap((item) => (item ? [`- ${asText(item)}`] : [])).join('\n');
}

/** Users' text must not become markup, a link or HTML. An underscore inside a word is none. */
export function asText(text: string): string {
  return printable(text).replace(/[\\`*[\]|~$&!]|\b_|_\b|<(?![= ])|^[#>+-](?![=\d])/g, '\\$&');
}
