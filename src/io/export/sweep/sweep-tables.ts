import { approximate, formatBound } from '../../../common/numbers.js';
import type { Params } from '../../../kernel/model.js';
import { parseRatio } from '../../../kernel/ratio.js';
import { csvText } from '../escape.js';
import { latexTable, latexText } from '../latex.js';
import { valueText } from '../saved-value.js';
import { numberText, paramsText, shorten } from '../words.js';
import type { SweepPoint, SweepResults } from './sweep.js';

const WIDEST_CELL = 20;
const WIDEST_SUBJECT = 50;

export function sweepCsv({ points, varying, fixed }: SweepResults): string {
  const names = [...varying, ...Object.keys(fixed)];
  const decimal = (exact?: string): number | string | undefined =>
    exact === undefined || exact === 'inf' ? exact : approximate(parseRatio(exact));
  const paramCell = (value?: Params[string]): number | string | undefined =>
    typeof value === 'boolean' ? String(value) : value;
  const rows = points.map(({ entry, subject, params, value: { status, lower, upper }, bound }) => [
    ...[entry, subject, ...names.map((name) => paramCell(params[name]))],
    ...[status, decimal(lower), decimal(upper), lower, upper, bound?.source, bound && approximate(bound.low)],
  ]);
  const values = ['status', 'lower', 'upper', 'lower_exact', 'upper_exact', 'bound', 'bound_value'];
  return csvText([['entry', 'policy', ...names, ...values], ...rows]);
}

interface Column {
  readonly head: string;
  readonly align: 'l' | 'r';
  cell(point: SweepPoint): string;
}

export function sweepTex({ points, varying, fixed }: SweepResults): string {
  const subjects = [...new Set(points.map(({ subject }) => shorten(subject, WIDEST_SUBJECT)))];
  const sources = [...new Set(points.flatMap(({ bound }) => bound?.source ?? []))];
  const columns: Column[] = varying.map((name) => ({
    head: shorten(name, WIDEST_CELL),
    align: 'r',
    cell: ({ params }) => shorten(String(params[name] ?? ''), WIDEST_CELL),
  }));
  if (subjects.length > 1)
    columns.unshift({ head: 'policy', align: 'l', cell: ({ subject }) => shorten(subject, WIDEST_SUBJECT) });
  columns.push({ head: 'ratio', align: 'r', cell: ({ value }) => valueText(value) });
  if (sources.length > 0) columns.push({ head: 'claimed', align: 'r', cell: boundText });

  const rows = points.map((point) => ({ cells: columns.map(({ cell }) => latexText(cell(point))) }));
  const setting = [subjects.length === 1 ? subjects[0] : '', paramsText(fixed)].filter(Boolean).join(', ');
  const claim = sources.length === 1 ? `Claimed: ${shorten(sources[0], WIDEST_SUBJECT)}` : '';
  const notes = [setting, claim].filter(Boolean).map((note) => `${note}.`);
  const heads = columns.map(({ head }) => latexText(head));
  return latexTable(columns.map(({ align }) => align).join(''), [heads], rows, notes);
}

function boundText({ bound }: SweepPoint): string {
  if (bound === undefined) return '';
  const text = formatBound(bound);
  return text.startsWith('~') ? text.replace('~', '≈') : numberText(text);
}
