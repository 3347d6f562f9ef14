import { formatParam } from '../../../common/params.js';
import { InputError } from '../../../kernel/errors.js';
import { caveatNotes, commonName, unreachedNotes, valueText } from '../saved-value.js';
import type { ExportTable, TableRow } from '../table.js';
import { capitalised, paramsText, shorten } from '../words.js';
import {
  followersOf,
  optimaOf,
  placeOf,
  type Series,
  type SweepPoint,
  type SweepResults,
  seriesOf,
  sweptParameter,
  traceNotes,
} from './sweep.js';
import { boundText } from './sweep-tables.js';

const WIDEST_LABEL = 50;
const WIDEST_VALUE = 20;

/** A row for each curve of the plot, and a column for each value of the parameter that runs across it. */
export function sweepGrid(sweep: SweepResults): ExportTable {
  const { points, fixed, varying } = sweep;
  const swept = sweptParameter(sweep) ?? varying.find((name) => points.every(({ params }) => name in params));
  if (swept === undefined) throw new InputError('no parameter varies in it, so it makes no grid. Leave out --as grid');
  const columnOf = ({ params }: SweepPoint): string => formatParam(params[swept] ?? '');
  const isNumeric = swept === sweptParameter(sweep);
  const ordered = isNumeric ? points.toSorted((left, right) => placeOf(left, swept) - placeOf(right, swept)) : points;
  const columns = [...new Set(ordered.map(columnOf))];
  const values = points.map(({ value }) => value);
  const name = commonName(values) ?? 'ratio';

  const rowOf = (label: string, own: readonly SweepPoint[], textOf: (point: SweepPoint) => string): TableRow => {
    const cellOf = (column: string): string =>
      [...new Set(own.filter((point) => columnOf(point) === column).map(textOf))].join('; ');
    return { cells: [shorten(label, WIDEST_LABEL), ...columns.map(cellOf)] };
  };
  const valuesOf = (curve: Series): TableRow => rowOf(curve.label, curve.points, ({ value }) => valueText(value, name));
  const series = seriesOf(sweep, swept);
  const claims = series.filter((curve) => curve.points.some(({ bound }) => bound));
  const claimRows = claims.map((curve) => rowOf(`claimed for ${curve.label}`, curve.points, boundText));
  const claimed = new Set(points.map((point) => JSON.stringify([columnOf(point), boundText(point)])));
  const isOneClaim = claims.length > 0 && claimed.size === columns.length;
  const below = [
    ...(isNumeric ? optimaOf(sweep, swept).map(valuesOf) : []),
    ...(isOneClaim ? [rowOf('claimed', points, boundText)] : claimRows),
  ];

  const setting = paramsText({ ...followersOf(sweep, swept), ...fixed });
  const sources = [...new Set(points.flatMap(({ bound }) => bound?.source ?? []))];
  const notes = [
    `${capitalised(name)} by ${shorten(swept, WIDEST_VALUE)}${setting && `, at ${setting}`}.`,
    ...(sources.length > 0 ? [`Claimed: ${shorten(sources.join('; '), WIDEST_LABEL)}.`] : []),
    ...traceNotes(points),
    ...unreachedNotes(values),
    ...caveatNotes(values),
  ];
  return {
    heads: ['policy', ...columns.map((column) => `${shorten(swept, WIDEST_VALUE)}=${shorten(column, WIDEST_VALUE)}`)],
    rows: [...series.map(valuesOf), ...below.map((row, index) => ({ ...row, ruled: index === 0 }))],
    alignment: 'l'.padEnd(columns.length + 1, 'r'),
    notes,
  };
}
