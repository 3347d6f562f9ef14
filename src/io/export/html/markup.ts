import { xmlText } from '../escape.js';

/** HTML that is safe to write out. Only this file makes it. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every string is escaped, so that users' names stay text. Attributes must use double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + textOf(values[index])).join(''));
}

/** For the package's own style, and for an SVG that has escaped its text. */
export function trusted(text: string): Markup {
  return new Markup(text);
}

/** `code` must not contain a closing tag. This is no tagged template, since the bundler rewrites one that has that tag. */
export function scriptElement(code: string, type = 'text/javascript'): Markup {
  return new Markup(`<script type="${type}">${code}</script>`);
}

function textOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.text;
  return typeof content === 'object' ? content.map(textOf).join('') : xmlText(String(content));
}
