import stringWidth from 'string-width';
import { xmlText } from '../escape.js';
import { wrap } from '../words.js';

const FONT_SIZE = 11;
export const LINE_HEIGHT = 16;
export const GREY = '#555';
export const MARGIN = 8;

export type Style = Readonly<Record<string, string | number | undefined>>;
export type Coordinates = readonly [x: number, y: number];

export const CENTRED: Style = { 'text-anchor': 'middle' };
export const RIGHT: Style = { 'text-anchor': 'end' };
export const BOLD: Style = { 'font-weight': 'bold' };
export const SMALL: Style = { 'font-size': 9, fill: GREY };

/** A generous estimate, since the viewer picks the font. */
export function textWidth(text: string): number {
  const broad = text.match(/[A-Zmw@%&…]/g)?.length ?? 0;
  const broadest = text.match(/[MW@]/g)?.length ?? 0;
  return (stringWidth(text) * 0.58 + broad * 0.25 + broadest * 0.15) * FONT_SIZE;
}

/** An SVG in black, white and grey. All text is escaped here. */
export class Drawing {
  readonly #elements: string[] = [];

  /** `y` is the middle of the line. */
  text(x: number, y: number, text: string, style: Style = {}): void {
    if (text === '') return;
    const baseline = y + Number(style['font-size'] ?? FONT_SIZE) * 0.35;
    this.#elements.push(`<text${attributes({ x, y: baseline, ...style })}>${xmlText(text)}</text>`);
  }

  /** Returns the height at which it ends. */
  paragraph(top: number, width: number, text: string, style: Style = {}): number {
    const lines = wrap(text, Math.floor((width - 2 * MARGIN) / (FONT_SIZE * 0.51)));
    for (const [index, line] of lines.entries()) this.text(MARGIN, top + (index + 0.5) * 14, line, style);
    return top + lines.length * 14;
  }

  line(style: Style, ...points: Coordinates[]): void {
    const list = points.map((point) => point.map(rounded).join()).join(' ');
    this.shape('polyline', { points: list, fill: 'none', stroke: '#000', 'stroke-width': 0.8, ...style });
  }

  horizontal(left: number, right: number, y: number, style: Style = {}): void {
    this.line(style, [left, y], [right, y]);
  }

  vertical(x: number, top: number, bottom: number, style: Style = {}): void {
    this.line(style, [x, top], [x, bottom]);
  }

  shape(name: 'polyline' | 'polygon' | 'rect' | 'circle', style: Style): void {
    this.#elements.push(`<${name}${attributes(style)}/>`);
  }

  finish(width: number, height: number, title: string): string {
    const size = { width: Math.ceil(width), height: Math.ceil(height) };
    const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE };
    const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}`, ...font };
    return [
      `<svg${attributes(root)}>`,
      `<title>${xmlText(title)}</title>`,
      `<rect${attributes({ ...size, fill: '#fff' })}/>`,
      ...this.#elements,
      '</svg>\n',
    ].join('\n');
  }
}

function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

function attributes(style: Style): string {
  return Object.entries(style)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === 'number' ? rounded(value) : xmlText(String(value))}"`)
    .join('');
}
