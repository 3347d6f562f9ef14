import { InputError } from '../../kernel/errors.js';
import type { Coin } from '../../kernel/referee.js';
import { formatAmount, parseAmount, scaled } from '../cache/amounts.js';
import { LARGEST_VARIED } from '../cache/vary-items.js';

/** Checking the triangle inequality takes cubic time. */
const MOST_POINTS = 1000;

export interface Metric {
  /** Distances are whole numbers of 1/`scale`. */
  readonly scale: number;
  readonly rows: readonly (readonly number[])[];
}

/** Reads `0,2,3;2,0,1;3,1,0`, and refuses what is not a metric. Two points may lie at distance 0. */
export function readMetric(text: string): Metric {
  const cells = text
    .replace(/;\s*$/, '')
    .split(';')
    .map((row) => row.split(','));
  const points = cells.length;
  if (points > MOST_POINTS) throw new InputError(`distances has ${points} rows, over the limit of ${MOST_POINTS}`);
  const uneven = cells.findIndex((row) => row.length !== points);
  if (uneven >= 0) {
    const rows = points === 1 ? '1 row' : `${points} rows`;
    throw new InputError(
      `distances must be square, but it has ${rows} and row ${uneven} is ${cells[uneven].length} long`,
    );
  }
  const amounts = cells.flatMap((row, from) =>
    row.map((cell, to) => parseAmount(cell, `the distance from ${from} to ${to}`)),
  );
  const { scale, values } = scaled(amounts, 'distances');
  const metric = { scale, rows: cells.map((_, from) => values.slice(from * points, (from + 1) * points)) };
  checkAxioms(metric);
  return metric;
}

/** The text of a nearby metric: one distance moves as far as the triangles allow, or all of them double. */
export function varyMetric({ scale, rows }: Metric, coin: Coin): string {
  const points = rows.length;
  if (points === 1) return '0';
  const from = coin(points);
  const to = (from + 1 + coin(points - 1)) % points;
  const others = [...rows.keys()].filter((via) => via !== from && via !== to);
  const least = Math.max(
    Math.min(1, rows[from][to]),
    ...others.map((via) => Math.abs(rows[from][via] - rows[via][to])),
  );
  const most = Math.min(
    Math.max(rows[from][to], LARGEST_VARIED),
    ...others.map((via) => rows[from][via] + rows[via][to]),
  );
  const choices = [least, most, rows[from][to] - 1, rows[from][to] + 1, Math.floor((least + most) / 2)];
  const allowed = choices.filter((distance) => distance !== rows[from][to] && distance >= least && distance <= most);

  // Doubling changes no ratio, and makes room for finer steps.
  const canDouble = rows.every((row) => Math.max(...row) * 2 <= LARGEST_VARIED);
  const doubles = canDouble && (allowed.length === 0 || coin(8) === 0);
  const varied = rows.map((row) => row.map((distance) => (doubles ? 2 * distance : distance)));
  if (!doubles && allowed.length > 0) {
    varied[from][to] = allowed[coin(allowed.length)];
    varied[to][from] = varied[from][to];
  }
  return varied.map((row) => row.map((distance) => formatAmount(distance, scale)).join()).join(';');
}

function checkAxioms({ scale, rows }: Metric): void {
  const d = (from: number, to: number): string => `d(${from}, ${to}) = ${formatAmount(rows[from][to], scale)}`;
  const notMetric = (reason: string): InputError => new InputError(`distances is not a metric: ${reason}`);
  for (const [from, row] of rows.entries()) {
    if (row[from] !== 0) throw notMetric(`${d(from, from)}, but a point is at distance 0 from itself`);
    const to = row.findIndex((distance, other) => distance !== rows[other][from]);
    if (to >= 0) throw notMetric(`${d(from, to)}, but ${d(to, from)}`);
  }
  for (const [from, row] of rows.entries()) {
    for (const [via, onward] of rows.entries()) {
      for (let to = from + 1; to < row.length; to++) {
        if (row[to] <= row[via] + onward[to]) continue;
        const sides = `${d(from, to)} is more than ${d(from, via)} plus ${d(via, to)}`;
        throw notMetric(`points ${from}, ${via} and ${to} break the triangle inequality, since ${sides}`);
      }
    }
  }
}
