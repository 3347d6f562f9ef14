import { printable } from '../../common/printable.js';
import { headOf, widthOf } from '../../io/text/width.js';

export type Tone = 'dim' | 'strong' | 'accent' | 'good' | 'bad' | 'warn' | 'selected';

export interface Span {
  readonly text: string;
  readonly tone?: Tone;
}

/** One row of the screen. It may hold users' text as it came: `fit` makes it safe, and nothing is drawn without it. */
export type Line = readonly (Span | string | false | undefined)[];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function toned(tone: Tone | undefined, text: string): Span {
  return { text, tone };
}

export const dim = (text: string): Span => toned('dim', text);
export const strong = (text: string): Span => toned('strong', text);
export const accent = (text: string): Span => toned('accent', text);

export function lineWidth(line: Line): number {
  return spansOf(line).reduce((sum, { text }) => sum + widthOf(text), 0);
}

/** Printable, and exactly `width` cells wide. What is cut off leaves an ellipsis. */
export function fit(line: Line, width: number, filler: Span = { text: ' ' }): Span[] {
  const spans = spansOf(line).map(({ text, tone }) => toned(tone, printable(text)));
  const spare = width - lineWidth(spans);
  if (spare >= 0) return [...spans, toned(filler.tone, filler.text.repeat(spare))];
  if (width <= 0) return [];

  const kept: Span[] = [];
  let room = width - 1;
  for (const { text, tone } of spans) {
    const head = headOf(text, room);
    room -= widthOf(head);
    kept.push(toned(tone, head === text ? text : `${head}…${' '.repeat(room)}`));
    if (head !== text) break;
  }
  return kept;
}

export function pad(text: string, width: number): string {
  return plain(fit([text], width));
}

/** A value after its label, which fills a column of `labelWidth` cells. */
export function labelled(label: string, labelWidth: number, ...value: Line): Line {
  return [dim(pad(label, labelWidth)), ...value];
}

export function plain(line: Line): string {
  return spansOf(line)
    .map(({ text }) => text)
    .join('');
}

/** `left` at one end and `right` at the other. The left one is cut short if both do not fit. */
export function spread(left: Line, right: Line, width: number, filler?: Span): Span[] {
  return fit([...fit(left, width - lineWidth(right), filler), ...right], width);
}

/** Breaks at spaces, and within a word only if it is longer than a line. */
export function wrap(text: string, width: number, tone?: Tone): Line[] {
  const lines: string[] = [];
  for (const paragraph of text === '' ? [] : text.split('\n')) {
    let rest = printable(paragraph);
    for (let head = headOf(rest, width); head !== rest && head !== ''; head = headOf(rest, width)) {
      const space = rest.lastIndexOf(' ', head.length);
      lines.push(space > 0 ? rest.slice(0, space) : head);
      rest = rest.slice(space > 0 ? space + 1 : head.length);
    }
    lines.push(rest);
  }
  return lines.map((line) => [toned(tone, line)]);
}

/** The first `most` lines, with a mark if there were more. */
export function atMost(lines: readonly Line[], most: number): Line[] {
  if (lines.length <= most) return [...lines];
  return lines.slice(0, Math.max(0, most)).map((line, index) => (index === most - 1 ? [...line, dim(' …')] : line));
}

/** Cut off or filled up with empty lines. */
export function withHeight(lines: readonly Line[], height: number): Line[] {
  return Array.from({ length: height }, (_, row) => lines[row] ?? []);
}

/** Joins neighbours of the same tone. */
export function merged(spans: readonly Span[]): Span[] {
  const runs: { text: string; tone?: Tone }[] = [];
  for (const { text, tone } of spans) {
    const last = runs.at(-1);
    if (last !== undefined && last.tone === tone) last.text += text;
    else if (text !== '') runs.push({ text, tone });
  }
  return runs;
}

function spansOf(line: Line): Span[] {
  return line.flatMap((part) => (typeof part === 'string' ? { text: part } : part || []));
}
