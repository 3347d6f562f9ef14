import { Box } from 'ink';
import type { ReactNode } from 'react';
import { briefly } from '../../claims/line-text.js';
import { clamp, positionOf, verdictSpan } from '../draw/figures.js';
import { accent, atMost, dim, type Line, type Size, type Tone, toned, wrap } from '../draw/line.js';
import { commandLines, inside, Panel, Rows } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import { tableLines } from '../draw/table.js';
import type { Row, SweepScreen } from './sweep-screen.js';

const INVITATION =
  'A sweep finds the ratio at each value of a parameter.\n\nPress r to start the one below, or e to choose another.';

/** For each series: the sign of an exact ratio, and that of a lower bound. */
const SIGNS: readonly (readonly [string, string, Tone])[] = [
  ['●', '○', 'accent'],
  ['■', '□', 'good'],
  ['▲', '△', 'bad'],
  ['◆', '◇', 'strong'],
  ['▼', '▽', 'warn'],
];

export function sweepView(screen: SweepScreen, { width, height }: Size): ReactNode {
  const { rows, work } = screen;
  const command = commandLines(screen.command, width);
  const body = { width, height: height - command.length };
  const left = { ...body, width: clamp(Math.round(width * 0.4), Math.min(44, width - 24), 64) };
  const right = { ...body, width: width - left.width };
  const badge = work && [work.badge()];
  const waiting = work ? (work.error ?? 'Starting the workers…') : INVITATION;
  return (
    <>
      {rows.length === 0 ? (
        <Panel {...body} title="Sweep" badge={badge} lines={wrap(waiting, inside(body).width)} />
      ) : (
        <Box>
          <Panel {...left} title="Sweep" badge={badge} lines={pointLines(screen, inside(left))} />
          <Panel
            {...right}
            title={`Ratio${screen.axis ? ` against ${screen.axis}` : ''}`}
            lines={plotLines(screen, inside(right))}
          />
        </Box>
      )}
      <Rows width={width} height={command.length} lines={command} />
    </>
  );
}

function ratioOf({ line, progress }: Row): { value?: string; isExact: boolean } {
  if (line === undefined) return { value: progress?.lower, isExact: false };
  return 'lower' in line
    ? { value: line.lower, isExact: line.ratio !== null }
    : { value: line.ratio ?? undefined, isExact: false };
}

/** What tells a point from the others, apart from the parameter `omitted`. */
function namesOf({ rows, varying }: SweepScreen, omitted?: string): (row: Row) => string {
  const hasPolicies = rows.some(({ spec }) => spec.policy !== rows[0].spec.policy);
  return ({ spec: { policy, params } }) => {
    const shown = varying.filter((name) => name !== omitted && name in params).map((name) => `${name}=${params[name]}`);
    return [...(hasPolicies || shown.length === 0 ? [policy.split('/').at(-1)] : []), ...shown].join(' ');
  };
}

function pointLines(screen: SweepScreen, size: Size): Line[] {
  const nameOf = namesOf(screen);
  const rows = screen.rows.map((row): Line[] => {
    const { value, isExact } = ratioOf(row);
    const { line, progress, bound } = row;
    const pending = progress && screen.work?.isActive ? accent('● running') : dim('·');
    const outcome = line && (line.verdict ? verdictSpan(line.verdict) : dim(isExact ? 'exact' : 'lower bound'));
    const relation = line && 'observed' in line && line.observed ? 'seen ' : '≥';
    return [
      [nameOf(row)],
      [value && `${isExact ? '' : relation}${briefly(value)}`],
      [briefly(bound ?? null)],
      [outcome ?? pending],
    ];
  });
  return tableLines(
    { header: ['point', 'ratio', 'bound', 'verdict'], rows, selected: screen.selected, flexible: [0, 3] },
    size,
  );
}

function plotLines(screen: SweepScreen, { width, height }: Size): Line[] {
  const { rows, axis = '', settings, selected } = screen;
  const seriesOf = namesOf(screen, axis);
  const series = [...new Set(rows.map(seriesOf))];
  const signsOf = (name: string): (typeof SIGNS)[number] => SIGNS[series.indexOf(name) % SIGNS.length];
  const keys = series.map((name): Line => [toned(signsOf(name)[2], signsOf(name)[0]), ` ${name}`]);
  const legend = atMost(
    [...(settings.bound ? [[toned('warn', '·'), ` bound ${settings.bound}`]] : []), ...keys],
    Math.floor(height / 3),
  );

  const heights = rows.flatMap((row) =>
    [ratioOf(row).value, row.bound].flatMap((text) => (text ? positionOf(text) : [])),
  );
  const plot = new Plot(Math.max(1, ...heights.filter(Number.isFinite)), { width, height: height - legend.length });
  const along = ({ spec }: Row): number => Number(spec.params[axis] ?? 0);
  const ticks = [...new Set(rows.map(along))].sort((left, right) => left - right);
  const span = ticks[ticks.length - 1] - ticks[0] || 1;
  const columnOf = (value: number): number => 1 + ((value - ticks[0]) / span) * (plot.columns - 3);

  for (const name of series) {
    const members = rows.filter((row) => seriesOf(row) === name).sort((left, right) => along(left) - along(right));
    const bounds = members.flatMap((row) => (row.bound ? [[columnOf(along(row)), positionOf(row.bound)]] : []));
    for (const [index, corner] of bounds.entries()) plot.join(bounds[index - 1] ?? corner, corner, '·', 'warn');
  }
  // The selected point comes last, so that no other hides it.
  for (const row of [...rows.toReversed(), rows[selected]]) {
    const { value, isExact } = ratioOf(row);
    const [exact, hollow, tone] = signsOf(seriesOf(row));
    const sign = isExact ? exact : hollow;
    if (value)
      plot.mark(
        columnOf(along(row)),
        positionOf(value),
        value === 'inf' ? '↑' : sign,
        row === rows[selected] ? 'selected' : tone,
      );
  }
  if (axis !== '') for (const tick of ticks) plot.label(columnOf(tick), String(tick));
  return [...plot.lines(), ...legend];
}
