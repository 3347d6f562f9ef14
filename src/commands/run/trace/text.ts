import { assuming, assumptionNotes } from '../../../common/assumptions.js';
import { decimalText } from '../../../common/decimals.js';
import { approximate } from '../../../common/numbers.js';
import { formatParams } from '../../../common/params.js';
import { printable } from '../../../common/printable.js';
import { formatTable } from '../../../io/text/table.js';
import { isBinary } from '../../../io/traces/formats.js';
import { counted } from '../../../io/traces/limits.js';
import type { Params } from '../../../kernel/model.js';
import { parseRatio } from '../../../kernel/ratio.js';
import { Exit, exitOf, type View } from '../../command.js';
import type { MeasuredLine, ShownTraceLine, TraceSummary } from './line.js';
import { MOST_COST_DECIMALS } from './workload.js';

const MOST_LISTED = 12;
const BAR_CELLS = 40;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

type CurveLine = ShownTraceLine<MeasuredLine>;

export const traceView: View<ShownTraceLine> = {
  all(lines) {
    if (lines.length === 0) return '';
    const measured = lines.filter((line) => line.stopped === undefined);
    const shown = paramsShown(lines);
    const blocks = [
      readingText(lines[0].trace),
      measured.length > 0 ? costTable(measured, shown) : '',
      missRatioCurve(measured),
      [...new Set(lines.flatMap((line) => notesOn(line, shown)))].map(printable).join('\n'),
    ];
    return blocks.filter((block) => block !== '').join('\n\n');
  },
  exit: (line) => (line.stopped === undefined ? exitOf(line.verdict) : Exit.limit),
};

const numberOf = (exact: string): number => approximate(parseRatio(exact));
const count = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 2 });
/** Costs can be too large for a double to show every digit of. */
function costText(exact: string, { cost }: TraceSummary): string {
  if (/^\d+$/.test(exact)) return BigInt(exact).toLocaleString('en-US');
  return numberOf(exact).toLocaleString('en-US', {
    maximumFractionDigits: cost === undefined ? 2 : MOST_COST_DECIMALS,
  });
}
const decimal = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : 'inf');

function readingText(summary: TraceSummary): string {
  const { file, requests, keys, format, headerLine, skipped, unused, zeroSizes } = summary;
  const header = headerLine === undefined ? 'no header' : `header on line ${headerLine}`;
  const canHaveHeader = format !== 'jsonl' && !isBinary(format);
  const columns = (['key', 'size', 'cost', 'count'] as const).map((use) => summary[use] && `${use}: ${summary[use]}`);
  const more = unused.length > MOST_LISTED ? ` and ${unused.length - MOST_LISTED} more` : '';
  return [
    `${file}: ${count(requests)} request${requests === 1 ? '' : 's'} for ${count(keys)} key${keys === 1 ? '' : 's'}`,
    [`format ${format}`, canHaveHeader && header, ...columns].filter(Boolean).join('; '),
    unused.length > 0 && `not used: ${unused.slice(0, MOST_LISTED).join(', ')}${more}`,
    skipped.length > 0 && `skipped: ${skipped.join(', ')}`,
    zeroSizes > 0 && `kept: ${counted(zeroSizes, 'record(s)')} of size 0, which libCacheSim skips`,
  ]
    .filter((line) => typeof line === 'string')
    .map(printable)
    .join('\n');
}

/** Leaves out the defaults that every line has. */
function paramsShown(lines: readonly ShownTraceLine[]): (params: Params) => string {
  const isNoise = (name: string): boolean =>
    lines.every(({ params, forText }) => !(name in params) || params[name] === forText.usualParams?.[name]);
  return (params) => formatParams(Object.fromEntries(Object.entries(params).filter(([name]) => !isNoise(name))));
}

function costTable(lines: readonly ShownTraceLine<MeasuredLine>[], shown: (params: Params) => string): string {
  const countsMisses = lines.every(
    ({ missRatio, forText, trace }) => missRatio !== undefined && !forText.costsAreSizes && trace.cost === undefined,
  );
  const amount = lines.every(({ objective }) => objective === 'gain') ? 'gain' : 'cost';
  const columns: [string, (line: MeasuredLine) => string][] = [
    ['policy', ({ policy }) => policy],
    ['parameters', ({ params }) => shown(params)],
    [countsMisses ? 'misses' : amount, onlineText],
    ['miss ratio', ({ missRatio, estimate }) => (missRatio ? `${estimate ? '~' : ''}${percentText(missRatio)}` : '')],
    ['optimum', offlineText],
    ['ratio', ratioText],
    ['worst found', worstCaseText],
    ['verdict', ({ verdict, assumes }) => (verdict ? assuming(verdict, assumes) : '')],
  ];
  const filled = columns.filter(([, cell]) => lines.some((line) => cell(line) !== ''));
  return formatTable([filled.map(([title]) => title), ...lines.map((line) => filled.map(([, cell]) => cell(line)))]);
}

function onlineText({ online, estimate, trace }: MeasuredLine): string {
  if (estimate === undefined) return costText(online, trace);
  const [low, high] = [Math.floor(numberOf(estimate.low)), Math.ceil(numberOf(estimate.high))];
  return `~${count(Math.round(numberOf(online)))} (${count(low)} to ${count(high)})`;
}

function offlineText({ offline, offlineLower = '0', offlineUpper = '0', trace }: MeasuredLine): string {
  return (offline === null ? [offlineLower, offlineUpper] : [offline]).map((end) => costText(end, trace)).join(' to ');
}

function ratioText({ online, ratio, estimate, offlineLower, offlineUpper, verdict }: MeasuredLine): string {
  const mark = estimate ? '~' : '';
  // The column keeps three places, unless a verdict may hang on further ones.
  if (ratio?.includes('/') && verdict !== undefined) return mark + decimalText(ratio, 3);
  if (ratio !== null) return mark + decimal(numberOf(ratio));
  if (offlineLower === undefined || offlineUpper === undefined) return '-';
  const thousandths = (offline: string): number => (1000 * numberOf(online)) / numberOf(offline);
  const [low, high] = [Math.floor(thousandths(offlineUpper)), Math.ceil(thousandths(offlineLower))];
  return `${mark}${decimal(low / 1000)} to ${decimal(high / 1000)}`;
}

function worstCaseText({ worstCase }: MeasuredLine): string {
  if (worstCase === undefined) return '';
  const { ratio, observed, params, assumes } = worstCase;
  const value = ratio.includes('/') ? decimal(numberOf(ratio)) : ratio;
  return assuming(`${value}${observed ? ' observed' : ''} at ${formatParams(params)}`, assumes);
}

function notesOn(line: ShownTraceLine, shown: (params: Params) => string): string[] {
  if (line.stopped !== undefined) return [`${line.policy} ${shown(line.params)} has no result: ${line.stopped}`];
  const { estimate, offline, forText, worstCase, verdict, trace } = line;
  const notes = [
    forText.costsAreSizes && 'With cost=bit a miss costs its size, and the miss ratio is by size.',
    trace.cost && 'With --cost a generalized policy pays the cost of each miss, and its miss ratio is by cost.',
    estimate && `~ marks an estimate: the mean of ${estimate.samples} random runs, with its 95% interval.`,
    offline === null &&
      'The exact optimum is out of reach, so a lower and an upper bound are shown, for the ratio too.',
    ...assumptionNotes(line.assumes),
    worstCase && 'worst found: the highest ratio of a short hunt at a small size. `worstcase hunt` looks further.',
    verdict === 'inconclusive' &&
      'A finite trace settles no competitive ratio. To make the bound strict, add --additive 0.',
  ];
  return notes.filter((note) => typeof note === 'string');
}

const sizeOf = ({ params, forText }: CurveLine): number => Number(params[forText.resource ?? '']);

function percentText(exact: string): string {
  return `${(100 * numberOf(exact)).toFixed(2)}%`;
}

/** One bar for each size, under each policy and under the optimum. Empty unless the size was swept. */
function missRatioCurve(lines: readonly CurveLine[]): string {
  const curves = new Map<string, Map<number, string>>();
  const plot = (label: string, size: number, missRatio: string | undefined): void => {
    if (missRatio !== undefined) curves.set(label, (curves.get(label) ?? new Map()).set(size, missRatio));
  };
  for (const line of lines) plot(labelOf(line, lines), sizeOf(line), line.missRatio);
  // The optima of different problems or costs would not make one curve.
  const optima = new Set(lines.map(({ forText }) => forText.optimumCurve));
  if (optima.size === 1 && !optima.has(undefined)) {
    const label = lines.some(({ offline }) => offline === null) ? 'optimum, at most' : 'optimum';
    for (const line of lines) plot(label, sizeOf(line), line.offlineMissRatio);
  }
  if (![...curves.values()].some((curve) => curve.size > 1)) return '';

  const rows = [...curves].flatMap(([label, curve]) =>
    [...curve]
      .sort(([left], [right]) => left - right)
      .map(([size, missRatio], row) => [
        row === 0 ? label : '',
        `${lines[0].forText.resource}=${size}`,
        percentText(missRatio).padStart(7),
        bar(missRatio),
      ]),
  );
  return `Miss ratio by cache size\n${formatTable(rows, '  ')}`;
}

/** A policy's name, with whatever else than the size tells its lines apart. */
function labelOf(line: CurveLine, lines: readonly CurveLine[]): string {
  const { policy, params } = line;
  const alike = lines.filter((other) => other.policy === policy && sizeOf(other) === sizeOf(line));
  const varying = Object.entries(params).filter(([name, value]) => alike.some((other) => other.params[name] !== value));
  return `${policy} ${formatParams(Object.fromEntries(varying))}`.trim();
}

function bar(missRatio: string): string {
  const eighths = Math.round(8 * BAR_CELLS * Math.min(1, numberOf(missRatio)));
  return '█'.repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
}
