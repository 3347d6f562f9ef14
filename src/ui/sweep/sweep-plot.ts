import { formatParam } from '../../common/params.js';
import { positionOf } from '../draw/figures.js';
import { atMost, type Line, type Size, type Tone, toned } from '../draw/line.js';
import { Plot } from '../draw/plot.js';
import type { RunPoint } from '../shell/points-run.js';
import { foundNoGrowth, namer, ratioOf, type SweepState } from './sweep-points.js';

/** For each series: the sign of an exact ratio, and that of a lower bound. */
const SIGNS: readonly (readonly [string, string, Tone])[] = [
  ['●', '○', 'accent'],
  ['■', '□', 'good'],
  ['▲', '△', 'bad'],
  ['◆', '◇', 'strong'],
  ['▼', '▽', 'warn'],
];

/** Each claim is a line of small signs. */
const CLAIMS = [
  { field: 'bound', setting: 'bound', sign: '·', name: 'bound' },
  { field: 'atLeast', setting: 'at-least', sign: '╌', name: 'at least' },
] as const;

export function plotLines(state: SweepState, { width, height }: Size): Line[] {
  const { run, axis = '', settings, selected } = state;
  const rows = run.points;
  const seriesOf = namer(state, axis);
  const series = [...new Set(rows.map(seriesOf))];
  const signsOf = (name: string): (typeof SIGNS)[number] => SIGNS[series.indexOf(name) % SIGNS.length];
  const claims = CLAIMS.filter(({ field }) => rows.some((row) => row[field]));
  const keys = [
    ...claims.map(({ sign, name, setting }): Line => [toned('warn', sign), ` ${name} ${settings[setting]}`]),
    ...series.map((name): Line => [toned(signsOf(name)[2], signsOf(name)[0]), ` ${name}`]),
  ];
  const legend = atMost(keys, Math.floor(height / 3));

  const heights = rows.flatMap((row) =>
    [ratioOf(row).lower, row.bound, row.atLeast].flatMap((text) => (text ? positionOf(text) : [])),
  );
  const plot = new Plot(Math.max(1, ...heights.filter(Number.isFinite)), { width, height: height - legend.length });
  const along = ({ params }: RunPoint): number => Number(params[axis] ?? 0);
  const ticks = [...new Set(rows.map(along))].sort((left, right) => left - right);
  const span = ticks[ticks.length - 1] - ticks[0] || 1;
  const columnOf = (value: number): number => 1 + ((value - ticks[0]) / span) * (plot.columns - 3);

  for (const name of series) {
    const members = rows.filter((row) => seriesOf(row) === name).sort((left, right) => along(left) - along(right));
    for (const { field, sign } of claims) {
      const corners = members.flatMap((row) => (row[field] ? [[columnOf(along(row)), positionOf(row[field])]] : []));
      drawPath(plot, corners, sign);
    }
  }
  // The selected point comes last, so that no other hides it.
  for (const row of [...rows.toReversed(), rows[selected]]) {
    const { lower, isExact } = ratioOf(row);
    if (!lower || foundNoGrowth(row, state)) continue;
    const [exact, hollow, tone] = signsOf(seriesOf(row));
    const sign = isExact ? exact : hollow;
    const shade = row === rows[selected] ? 'selected' : tone;
    plot.mark(columnOf(along(row)), positionOf(lower), lower === 'inf' ? '↑' : sign, shade);
  }
  if (axis !== '') for (const tick of ticks) plot.label(columnOf(tick), formatParam(tick));
  return [...plot.lines(), ...legend];
}

function drawPath(plot: Plot, corners: readonly number[][], sign: string): void {
  for (const [index, corner] of corners.entries()) plot.join(corners[index - 1] ?? corner, corner, sign, 'warn');
}
