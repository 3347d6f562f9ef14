import { briefly } from '../../claims/line-text.js';
import { saysNothing } from '../../commands/ratio/words.js';
import { assuming } from '../../common/assumptions.js';
import { lengthText } from '../../common/length-text.js';
import { witnessText } from '../../common/notation/lasso-formula.js';
import { WORDS } from '../../common/objective-words.js';
import { ratioName } from '../../common/ratio-kind.js';
import { widthOf } from '../../io/text/width.js';
import { clamp, countText, positionOf, progressBar, verdictSpan, withDecimals } from '../draw/figures.js';
import { accent, atMost, dim, type Line, labelled, type Size, strong, toned, wrap } from '../draw/line.js';
import { commandLines, panel, sideBySide } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import type { PointsRun } from '../shell/points-run.js';
import { TRY_STRICT } from '../shell/search-fields.js';
import { isStrict, type SearchValues, wordsOf } from '../shell/subject-values.js';
import type { HuntRun } from './hunt-run.js';

const LABEL_WIDTH = 9;
/** The corners of a panel, and the spaces around its title. */
const TITLE_MARGINS = 6;
const TICKS = [0, 1, 3, 10, 30, 100, 300, 1000, 3000];
const INVITATION =
  'A hunt searches for the requests on which a policy does worst.\n\nPress r to start this one, or e to choose another.';

export type HuntFormValues = SearchValues & { strategy: string };

interface HuntState {
  readonly run?: HuntRun;
  readonly settings: HuntFormValues;
  /** The `name=value` that + and - change. */
  readonly marked?: string;
}

export function huntView(state: HuntState, command: string, { width, height }: Size): Line[] {
  const { run } = state;
  const footer = commandLines(command, width);
  const bottom = { width, height: clamp(Math.floor(height / 3), 5, 9) };
  const left = { width: clamp(Math.round(width * 0.3), 32, 44), height: height - bottom.height - footer.length };
  const right = { ...left, width: width - left.width };
  const [best, bound] = [run?.records.at(-1)?.ratio, run?.point?.bound];
  // The exact ratio settles what the hunt left open.
  const { verdict, assumes } = (run?.isSolved ? run.exact?.points[0].line : run?.point?.line) ?? {};
  const strict = isStrict(state.settings);
  const facts = (inner: Size): Line[] => {
    const [settings, effort] = [settingLines(state), effortLines(run, inner.width)];
    return [...settings, ...(settings.length + effort.length < inner.height ? [[]] : []), ...effort];
  };
  const chart = run && best ? (inner: Size) => chartLines(run, inner) : inPlaceOfChart(run);
  const witness = (inner: Size): Line[] => (run ? witnessLines(run, strict, inner) : []);
  const value = best ? ` ${withDecimals(best, bound)}` : '';
  const fits = (text: string): boolean => widthOf(text) + TITLE_MARGINS <= right.width;
  // The value matters most, so it is the last thing to go on a narrow screen.
  const title = [`Best ${ratioName({ strict })}${value}`].find(fits) ?? `Best${value}`;
  const legend = [`╌╌ bound ${briefly(bound ?? null, best)}`].filter((text) => bound && fits(`${title}  ${text}`));
  return [
    ...sideBySide(
      panel(left, 'Hunt', facts, run && [run.badge()]),
      panel(
        right,
        title,
        chart,
        legend.map((text) => toned('warn', text)),
      ),
    ),
    ...panel(bottom, 'Witness', witness, verdict && ['bound ', verdictSpan(verdict, assuming(verdict, assumes))]),
    ...footer,
  ];
}

function inPlaceOfChart(run: HuntRun | undefined): string {
  if (run === undefined) return INVITATION;
  return run.error ?? (run.isActive ? 'Starting the workers…' : 'Nothing was found.');
}

function fact(label: string, ...value: Line): Line {
  return labelled(label, LABEL_WIDTH, ...value);
}

function settingLines({ settings: { policy, parameters, bound, strategy }, marked }: HuntState): Line[] {
  const words = wordsOf(parameters).flatMap((word) => [word === marked ? accent(`◂${word}▸`) : word, ' ']);
  return [[strong(policy)], words, fact('bound', bound || 'none'), fact('strategy', strategy)];
}

function effortLines(run: HuntRun | undefined, width: number): Line[] {
  const { progress, line } = run?.point ?? {};
  if (run === undefined || progress === undefined) return [];
  const seconds = run.searchSeconds;
  const evaluated = line?.evaluated ?? progress.evaluated ?? 0;
  const elapsed = ` ${Math.floor(seconds)}s`;
  return [
    fact('tried', countText(evaluated)),
    fact('speed', `${countText(evaluated / Math.max(seconds, 0.1))} a second`),
    fact('workers', `${progress.workers ?? 1}${run.status === 'running' ? ' busy' : ' idle'}`),
    fact('time', ...progressBar(progress.done ?? 0, width - LABEL_WIDTH - elapsed.length), elapsed),
    [run.isActive && dim(progress.stage)],
  ];
}

/** Time runs on a logarithmic scale from the first find, since most records fall in the first moments. */
function chartLines({ records, point, searchSeconds: seconds }: HuntRun, size: Size): Line[] {
  const bound = point?.bound === undefined ? undefined : positionOf(point.bound);
  const values = records.map(({ ratio }) => positionOf(ratio));
  const plot = new Plot(Math.max(1, ...[...values, bound ?? 0].filter(Number.isFinite)), size);
  const last = plot.columns - 1;
  const origin = records[0].seconds;
  const columnOf = (time: number): number =>
    (Math.log1p(10 * time) / Math.log1p(10 * Math.max(seconds - origin, 0.1))) * last;

  for (let column = 0; column <= last; column++) {
    const reached = records.findLastIndex((record) => columnOf(record.seconds - origin) < column + 0.5);
    plot.bar(column, values[reached], 'accent');
    if (values[reached] === Infinity) plot.mark(column, Infinity, '↑', 'accent');
    // The gaps in the bound's line show whether the bars reach it.
    if (bound !== undefined && column % 2 === 0) plot.mark(column, bound, '╌', 'warn');
  }
  for (const time of TICKS.filter((tick) => tick <= seconds - origin)) plot.label(columnOf(time), `${time}s`);
  return plot.lines();
}

function witnessLines({ witness, formula, point, exact }: HuntRun, strict: boolean, { width, height }: Size): Line[] {
  const result = point?.line;
  const { present } = WORDS[result?.objective ?? 'cost'];
  const notes = [
    !strict && result && (result.ratio ?? '0') === '0' && result.limit !== 'interrupt' && TRY_STRICT,
    result?.online &&
      result.offline &&
      `${strict ? 'in all' : 'per turn'} the policy ${present} ${briefly(result.online)}, the optimum ${briefly(result.offline)}`,
    result?.adjusted &&
      `the ratio is taken after the additive constant ${result.additive}; without it, it is ${briefly(result.ratio)}`,
    result?.observed && 'only observed: the state was not seen to repeat',
    result?.verdict === 'unrefuted' && `tried ${lengthText(result.longestTried, result.params, result.resource)}`,
    result?.vacuous && result.verdict === 'inconclusive' && 'nothing that was tried could fail',
    result?.lowerBound && 'a lower bound: the optimum may do better than the schedule that was found',
    result?.limit !== 'interrupt' && result?.stopped,
    (witness ?? formula) && !result && 'not yet shrunk or replayed',
  ];
  const facts = [
    ...(exact ? [exactLine(exact)] : []),
    ...notes.flatMap((note) => (note ? wrap(note, width, 'dim') : [])),
  ];
  const lasso = wrap(witnessText({ witness, formula }, point?.names) ?? '', width);
  return [...atMost(lasso, Math.max(1, height - facts.length)), ...facts];
}

function exactLine({ points, latestProgress: progress, isActive, error }: PointsRun<'ratio'>): Line {
  const line = points[0]?.line;
  if (line === undefined) {
    const states = progress?.states === undefined ? '' : `, ${countText(progress.states)} states`;
    const status = isActive ? accent(`● ${progress?.stage ?? 'solving'}${states}`) : (error ?? 'stopped');
    return [strong('exact ratio '), status];
  }
  if (saysNothing(line) && line.ratio !== null) return [strong('exact ratio 0'), dim(`  ${TRY_STRICT}`)];
  const bracket = `at least ${briefly(line.lower, line.upper)}${line.upper ? `, at most ${briefly(line.upper, line.lower)}` : ''}`;
  const name = ratioName({ strict: line.strict, quantity: line.underRightPredictions && 'robustness' });
  const value = line.ratio ? `exact ${name} ${withDecimals(line.ratio, points[0].bound)}` : `${name} ${bracket}`;
  const verdict = line.verdict ? ['  bound ', verdictSpan(line.verdict)] : [];
  return [
    strong(value),
    typeof line.consistency === 'string' && strong(`, consistency ${withDecimals(line.consistency)}`),
    ...verdict,
    assuming('', line.assumes),
    dim(`  ${line.stopped ?? `${countText(line.states)} states`}`),
  ];
}
