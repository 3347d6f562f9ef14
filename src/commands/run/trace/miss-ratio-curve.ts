import { approximate } from '../../../common/numbers.js';
import { formatParams } from '../../../common/params.js';
import { formatTable } from '../../../io/text/table.js';
import { parseRatio } from '../../../kernel/ratio.js';
import type { MeasuredLine, ShownTraceLine } from './line.js';

const BAR_CELLS = 40;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

type CurveLine = ShownTraceLine<MeasuredLine>;

const sizeOf = ({ params, forText }: CurveLine): number => Number(params[forText.resource ?? '']);

export function percentText(exact: string): string {
  return `${(100 * approximate(parseRatio(exact))).toFixed(2)}%`;
}

/** One bar for each size, under each policy and under the optimum. Empty unless the size was swept. */
export function missRatioCurve(lines: readonly CurveLine[]): string {
  const curves = new Map<string, Map<number, string>>();
  const plot = (label: string, size: number, missRatio: string | undefined): void => {
    if (missRatio !== undefined) curves.set(label, (curves.get(label) ?? new Map()).set(size, missRatio));
  };
  const labelOf = labeller(lines);
  for (const line of lines) plot(labelOf(line), sizeOf(line), line.missRatio);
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
function labeller(lines: readonly CurveLine[]): (line: CurveLine) => string {
  return (line) => {
    const { policy, params } = line;
    const rivals = lines.filter((other) => other.policy === policy && sizeOf(other) === sizeOf(line));
    const varying = Object.entries(params).filter(([name, value]) =>
      rivals.some((other) => other.params[name] !== value),
    );
    return `${policy} ${formatParams(Object.fromEntries(varying))}`.trim();
  };
}

function bar(missRatio: string): string {
  const eighths = Math.round(8 * BAR_CELLS * Math.min(1, approximate(parseRatio(missRatio))));
  return '█'.repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
}
