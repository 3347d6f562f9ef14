import { approximate, approximateText, formatBound } from '../../../common/numbers.js';
import { formatParam } from '../../../common/params.js';
import type { Params } from '../../../kernel/model.js';
import { csvText } from '../escape.js';
import { caveatNotes, centreOf, commonName, nameOf, statusText, unreachedNotes, valueText } from '../saved-value.js';
import type { ExportTable } from '../table.js';
import { numberText, paramsText, shorten } from '../words.js';
import { type SweepPoint, type SweepResults, traceNotes } from './sweep.js';

const WIDEST_CELL = 20;
const WIDEST_SUBJECT = 50;
const WIDEST_IN_NOTE = 120;

export function sweepCsv({ points, varying, fixed }: SweepResults): string {
  const names = [...varying, ...Object.keys(fixed)];
  const decimal = (exact?: string): number | string | undefined =>
    exact === undefined || exact === 'inf' ? exact : approximateText(exact);
  const paramCell = (value?: Params[string]): number | string | undefined =>
    typeof value === 'boolean' ? String(value) : value;
  const hasOptima = points.some(({ onTrace }) => onTrace?.optimum);
  const missRatioCells = ({ value, onTrace }: SweepPoint): (number | string | undefined)[] =>
    [centreOf(value), onTrace?.optimum?.value.lower, onTrace?.optimum?.value.upper].map(decimal);
  const rows = points.map(({ entry, subject, params, value, bound }, index) => [
    ...[entry, subject, ...names.map((name) => paramCell(params[name]))],
    ...[statusText(value), decimal(value.lower), decimal(value.upper), value.lower, value.upper],
    ...[bound?.source, bound && approximate(bound.low), value.assumes?.join(', '), nameOf(value)],
    ...(hasOptima ? missRatioCells(points[index]) : []),
  ]);
  const values = ['status', 'lower', 'upper', 'lower_exact', 'upper_exact', 'bound', 'bound_value', 'assumes'];
  const missRatios = hasOptima ? ['miss_ratio', 'optimum_lower', 'optimum_upper'] : [];
  return csvText([['entry', 'policy', ...names, ...values, 'quantity', ...missRatios], ...rows]);
}

/** A row for each result. */
export function sweepTable({ points, varying, fixed }: SweepResults): ExportTable {
  const subjects = [...new Set(points.map(({ subject }) => shorten(subject, WIDEST_IN_NOTE)))];
  const sources = [...new Set(points.flatMap(({ bound }) => bound?.source ?? []))];
  const [hasPolicies, hasClaims] = [subjects.length > 1, sources.length > 0];
  const names = varying.map((name) => shorten(name, WIDEST_CELL));
  const values = points.map(({ value }) => value);
  const ratio = commonName(values) ?? 'ratio';
  const hasOptima = points.some(({ onTrace }) => onTrace?.optimum);
  const heads = [
    ...(hasPolicies ? ['policy'] : []),
    ...names,
    ratio,
    ...(hasOptima ? ['optimum'] : []),
    ...(hasClaims ? ['claimed'] : []),
  ];
  const cellsOf = (point: SweepPoint): string[] => [
    ...(hasPolicies ? [shorten(point.subject, WIDEST_SUBJECT)] : []),
    ...varying.map((name) => shorten(formatParam(point.params[name] ?? ''), WIDEST_CELL)),
    valueText(point.value, ratio),
    ...(hasOptima ? [optimumText(point)] : []),
    ...(hasClaims ? [boundText(point)] : []),
  ];

  const rows = points.map((point) => ({ cells: cellsOf(point) }));
  const setting = [subjects.length === 1 ? subjects[0] : '', paramsText(fixed)].filter(Boolean).join(', ');
  const claim = sources.length === 1 ? `Claimed: ${shorten(sources[0], WIDEST_SUBJECT)}` : '';
  const notes = [setting, claim].filter(Boolean).map((note) => `${note}.`);
  notes.push(...traceNotes(points), ...unreachedNotes(values), ...caveatNotes(values));
  return { heads, rows, alignment: (hasPolicies ? 'l' : '').padEnd(heads.length, 'r'), notes };
}

function optimumText({ onTrace }: SweepPoint): string {
  const value = onTrace?.optimum?.value;
  return value === undefined ? '' : valueText(value, nameOf(value));
}

export function boundText({ bound }: SweepPoint): string {
  if (bound === undefined) return '';
  const text = formatBound(bound);
  return text.startsWith('~') ? text.replace('~', '≈') : numberText(text);
}
