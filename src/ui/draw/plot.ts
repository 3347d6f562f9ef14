import { clamp } from './figures.js';
import { dim, type Line, merged, type Size, type Span, type Tone, toned } from './line.js';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const BLANK: Span = { text: ' ' };

/** Characters on a grid, with an axis from 0 at the left and labels below. Columns count from the axis. */
export class Plot {
  readonly columns: number;
  readonly #rows: number;
  /** The bottom row first. */
  readonly #cells: Span[][];
  readonly #labels: string[];
  readonly #margin: number;
  /** Row i stands for the value i · step. */
  readonly #step: number;
  #below = '';

  /** `top` is the largest value that must fit. */
  constructor(top: number, { width, height }: Size) {
    this.#rows = Math.max(2, height - 1);
    const [step, rowsPerLabel] = scaleFor(top > 0 ? top : 1, this.#rows - 1);
    this.#step = step;
    this.#labels = Array.from({ length: this.#rows }, (_, row) =>
      row % rowsPerLabel === 0 ? String(Number((row * step).toPrecision(6))) : '',
    );
    this.#margin = Math.max(...this.#labels.map(({ length }) => length)) + 1;
    this.columns = Math.max(1, width - this.#margin - 1);
    this.#cells = this.#labels.map(() => Array(this.columns).fill(BLANK));
  }

  mark(column: number, value: number, sign: string, tone?: Tone): void {
    const row = clamp(Math.round(value / this.#step), 0, this.#rows - 1);
    this.#cells[row][clamp(Math.round(column), 0, this.columns - 1)] = toned(tone, sign);
  }

  /** A straight run of signs between two points. */
  join([left, low]: readonly number[], [right, high]: readonly number[], sign: string, tone?: Tone): void {
    for (let column = Math.round(left); column <= Math.round(right); column++) {
      const share = right === left ? 0 : clamp((column - left) / (right - left), 0, 1);
      this.mark(column, low + (high - low) * share, sign, tone);
    }
  }

  /** Fills a column up to the value, which is at the middle of its row. */
  bar(column: number, value: number, tone: Tone): void {
    const height = value / this.#step + 0.5;
    for (let row = 0; row < this.#rows && row < height; row++) {
      const eighths = clamp(Math.floor((height - row) * 8), 0, 8);
      if (eighths > 0) this.#cells[row][column] = toned(tone, EIGHTHS[eighths]);
    }
  }

  /** From left to right. A label that would touch the one before is left out. */
  label(column: number, text: string): void {
    const start = clamp(Math.round(column - (text.length - 1) / 2), 0, this.columns - text.length);
    if (this.#below === '' || start > this.#below.length) this.#below = this.#below.padEnd(start) + text;
  }

  lines(): Line[] {
    const axis = (label: string): Span => dim(`${`${label} `.padStart(this.#margin)}${label === '' ? '│' : '┤'}`);
    const rows = this.#cells.map((cells, row): Line => [axis(this.#labels[row]), ...merged(cells)]);
    return [...rows.reverse(), [dim(' '.repeat(this.#margin + 1) + this.#below)]];
  }
}

/** The finest scale that reaches `top` and has its labels on round numbers. */
function scaleFor(top: number, steps: number): [step: number, rowsPerLabel: number] {
  const power = 10 ** Math.floor(Math.log10(top / steps));
  const spacings = [1, 2, 3, 4, 5].filter((rows) => rows <= Math.max(1, steps / 2));
  const scales = [1, 2, 5, 10, 20, 50].flatMap((round) =>
    spacings.map((rows): [number, number] => [(round * power) / rows, rows]),
  );
  return scales.filter(([step]) => step * steps >= top - 1e-9).sort(([left], [right]) => left - right)[0];
}
