import { briefly } from '../../claims/line-text.js';
import { scopeText } from '../../commands/game/text.js';
import { assuming } from '../../common/assumptions.js';
import { verdictSpan } from '../draw/figures.js';
import { accent, atMost, dim, type Line, type Size, type Span, wrap } from '../draw/line.js';
import { type TextTable, tableLines, tableWidth } from '../draw/table.js';
import type { RunPoint } from '../shell/points-run.js';
import { TRY_STRICT } from '../shell/search-fields.js';
import { foundNoGrowth, namer, ratioOf, type SweepState } from './sweep-points.js';

const MOST_NOTE_ROWS = 3;

/** A column that is empty in every row is left out. */
export function sweepTable(state: SweepState): TextTable {
  const { points } = state.run;
  const nameOf = namer(state);
  const columns: [heading: string, cell: (point: RunPoint) => Span | string | undefined][] = [
    ['point', nameOf],
    [valueHeading(state), (point) => ratioCell(point, state) ?? ' '],
    ['consist.', consistencyOf],
    ['at least', (point) => briefly(point.atLeast ?? null, ratioOf(point).lower)],
    ['bound', (point) => briefly(point.bound ?? null, ratioOf(point).lower)],
    ['verdict', (point) => outcomeOf(point, state)],
  ];
  const shown = columns.filter(([, cell]) => points.some(cell));
  return {
    header: shown.map(([heading]) => heading),
    rows: points.map((point) => shown.map(([, cell]): Line => [cell(point)])),
    selected: state.selected,
    flexible: [0, shown.length - 1],
    keepsEnds: [0],
  };
}

/** The table, above what there is to say about the selected point. */
export function sweepTableLines(state: SweepState, { width, height }: Size): Line[] {
  const table = sweepTable(state);
  const point = state.run.points[state.selected];
  const notes = [tableWidth(table) > width && namer(state)(point), ...notesOn(point, state)].filter(Boolean);
  const below = atMost(wrap(notes.join('\n'), width, 'dim'), MOST_NOTE_ROWS);
  return [...tableLines(table, { width, height: height - below.length }), ...below];
}

/** The ratio under right predictions, where the problem has them. The point's own ratio is then its robustness. */
export function consistencyOf({ line }: RunPoint): string | undefined {
  const right = line && 'underRightPredictions' in line ? line.underRightPredictions : undefined;
  return right && `${right.ratio === null ? '≥' : ''}${briefly(right.lower)}`;
}

/** Whether the sweep is of games that ask for a robustness, and so gives consistencies. */
export function isTradeOff({ settings }: SweepState): boolean {
  return settings.method === 'game' && settings.robust !== '';
}

function valueHeading(state: SweepState): string {
  if (isTradeOff(state)) return 'consist.';
  return state.run.points.some(consistencyOf) ? 'robust.' : 'ratio';
}

function ratioCell(point: RunPoint, state: SweepState): string | undefined {
  const { lower, upper, isExact } = ratioOf(point);
  const { line, bound = point.atLeast } = point;
  if (foundNoGrowth(point, state) || (lower === '0' && upper === undefined)) return '-';
  if (lower === undefined) return undefined;
  if (isExact) return briefly(lower, bound);
  if (upper !== undefined) return `${briefly(lower, upper)} to ${briefly(upper, lower)}`;
  return `${line && 'observed' in line && line.observed ? 'seen ' : '≥'}${briefly(lower, bound)}`;
}

function outcomeOf(point: RunPoint, state: SweepState): Span {
  const { line, progress } = point;
  if (line === undefined) return progress && state.run.isActive ? accent('● running') : dim('·');
  const text = assuming(line.verdict ?? knowledgeOf(point, state), line.assumes);
  return line.verdict ? verdictSpan(line.verdict, text) : dim(text);
}

function knowledgeOf(point: RunPoint, state: SweepState): string {
  const { lower, upper, isExact } = ratioOf(point);
  if (foundNoGrowth(point, state)) return isExact ? 'says nothing' : 'unknown';
  if (point.line && 'observed' in point.line && point.line.observed) return 'observed';
  if (isExact) return isTradeOff(state) && lower === 'inf' ? 'no such policy' : 'exact';
  if (upper !== undefined) return 'not exact';
  return (lower ?? '0') === '0' ? 'unknown' : 'lower bound';
}

function notesOn(point: RunPoint, state: SweepState): (string | false | undefined)[] {
  const { line } = point;
  if (line === undefined) return [];
  const isCutOff = line.stopped !== undefined;
  return [
    foundNoGrowth(point, state) && !isCutOff && TRY_STRICT,
    'problem' in line && 'forText' in line && line.universe !== 'unbounded' && scopeText(line, line.forText?.cap),
    line.stopped,
  ];
}
