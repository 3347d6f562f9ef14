import { Box } from 'ink';
import type { ReactNode } from 'react';
import { briefly } from '../../claims/line-text.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { clamp, countText, positionOf, progressBar, verdictSpan, withDecimals } from '../draw/figures.js';
import { accent, atMost, dim, type Line, pad, type Size, strong, toned, wrap } from '../draw/line.js';
import { commandLines, inside, Panel, Rows } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import { wordsOf } from '../shell/subject-fields.js';
import type { Chase } from './chase.js';
import type { HuntScreen } from './hunt-screen.js';

const LABEL_WIDTH = 9;
const TICKS = [0, 1, 3, 10, 30, 100, 300, 1000, 3000];
const INVITATION =
  'A hunt searches for the requests on which a policy does worst.\n\nPress r to start this one, or e to choose another.';

export function huntView(screen: HuntScreen, { width, height }: Size): ReactNode {
  const { chase } = screen;
  const command = commandLines(screen.command, width);
  const findings = { width, height: clamp(Math.floor(height / 3), 5, 9) };
  const left = { width: clamp(Math.round(width * 0.3), 32, 44), height: height - findings.height - command.length };
  const chart = { ...left, width: width - left.width };
  const [bound, verdict] = [chase?.point?.bound, chase?.result?.verdict];
  return (
    <>
      <Box>
        <Panel
          {...left}
          title="Hunt"
          badge={chase && [chase.work.badge()]}
          lines={[...settingLines(screen), [], ...effortLines(chase, inside(left).width)]}
        />
        <Panel
          {...chart}
          title={`Best ratio${chase?.best ? ` ${withDecimals(chase.best)}` : ''}`}
          badge={bound ? [toned('warn', `╌╌ bound ${briefly(bound)}`)] : []}
          lines={chase?.best ? chartLines(chase, inside(chart)) : wrap(inPlaceOfChart(chase), inside(chart).width)}
        />
      </Box>
      <Panel
        {...findings}
        title="Witness"
        badge={verdict && ['bound ', verdictSpan(verdict)]}
        lines={chase ? findingLines(chase, inside(findings)) : []}
      />
      <Rows width={width} height={command.length} lines={command} />
    </>
  );
}

function inPlaceOfChart(chase: Chase | undefined): string {
  if (chase === undefined) return INVITATION;
  return chase.work.error ?? (chase.work.isActive ? 'Starting the workers…' : 'Nothing was found.');
}

function fact(label: string, ...value: Line): Line {
  return [dim(pad(label, LABEL_WIDTH)), ...value];
}

/** The parameter that + and - change is between arrows. */
function settingLines({ settings, dial }: HuntScreen): Line[] {
  const words = wordsOf(settings.parameters).flatMap((word) => [word === dial ? accent(`◂${word}▸`) : word, ' ']);
  return [
    [strong(settings.policy)],
    words,
    fact('bound', settings.bound || 'none'),
    fact('strategy', settings.strategy),
  ];
}

function effortLines(chase: Chase | undefined, width: number): Line[] {
  if (chase?.progress === undefined) return [];
  const { progress, seconds, result, work } = chase;
  const evaluated = result?.evaluated ?? progress.evaluated ?? 0;
  const elapsed = ` ${Math.floor(seconds)}s`;
  return [
    fact('tried', countText(evaluated)),
    fact('speed', `${countText(evaluated / Math.max(seconds, 0.1))} a second`),
    fact('workers', `${progress.workers ?? 1}${work.status === 'running' ? ' busy' : ' idle'}`),
    fact('time', ...progressBar(progress.done ?? 0, width - LABEL_WIDTH - elapsed.length), elapsed),
    [work.isActive && dim(progress.stage)],
  ];
}

/** Time runs on a logarithmic scale from the first find, since most records fall in the first moments. */
function chartLines({ records, point, seconds }: Chase, size: Size): Line[] {
  const bound = point?.bound === undefined ? undefined : positionOf(point.bound);
  const values = records.map(({ ratio }) => positionOf(ratio));
  const plot = new Plot(Math.max(1, ...[...values, bound ?? 0].filter(Number.isFinite)), size);
  const last = plot.columns - 1;
  const origin = records[0].seconds;
  const columnOf = (time: number): number =>
    (Math.log1p(10 * time) / Math.log1p(10 * Math.max(seconds - origin, 0.1))) * last;

  for (let column = 0; column <= last; column++) {
    plot.bar(
      column,
      values[records.findLastIndex((record) => columnOf(record.seconds - origin) < column + 0.5)],
      'accent',
    );
  }
  if (bound !== undefined) plot.join([0, bound], [last, bound], '╌', 'warn');
  for (const time of TICKS.filter((tick) => tick <= seconds - origin)) plot.label(columnOf(time), `${time}s`);
  return plot.lines();
}

function findingLines(chase: Chase, { width, height }: Size): Line[] {
  const { witness, point, result } = chase;
  const notes = [
    result?.online &&
      result.offline &&
      `per turn the policy pays ${briefly(result.online)}, the optimum ${briefly(result.offline)}`,
    result?.observed && 'only observed: the state was not seen to repeat',
    result?.limit !== 'interrupt' && result?.stopped,
    witness && !result && 'not yet shrunk or replayed',
  ];
  const facts = [...notes.flatMap((note) => (note ? [[dim(note)]] : [])), ...exactLines(chase)];
  const lasso = wrap(witness ? formatLasso(witness, point?.names) : '', width);
  return [...atMost(lasso, Math.max(1, height - facts.length)), ...facts];
}

function exactLines({ exact }: Chase): Line[] {
  if (exact === undefined) return [];
  const { line, progress, work } = exact;
  if (line === undefined) {
    const states = progress?.states === undefined ? '' : `, ${countText(progress.states)} states`;
    return [
      [
        strong('exact ratio '),
        work.isActive ? accent(`● ${progress?.stage ?? 'solving'}${states}`) : (work.error ?? 'stopped'),
      ],
    ];
  }
  const bracket = `at least ${briefly(line.lower)}${line.upper ? `, at most ${briefly(line.upper)}` : ''}`;
  const value = line.ratio ? `exact ratio ${withDecimals(line.ratio)}` : `ratio ${bracket}`;
  const verdict = line.verdict ? ['  bound ', verdictSpan(line.verdict)] : [];
  return [[strong(value), ...verdict, dim(`  ${line.stopped ?? `${countText(line.states)} states`}`)]];
}
