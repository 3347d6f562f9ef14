import type { MeasuredLine } from '../../commands/trace/trace-line.js';
import { formatTable } from '../../io/text/table.js';
import { formatParams } from '../../kernel/params.js';
import { approximate, parseRatio } from '../../kernel/ratio.js';

const BAR_CELLS = 40;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

export function percentText(exact: string): string {
  return `${(100 * approximate(parseRatio(exact))).toFixed(2)}%`;
}

/** One bar for each size, under each policy and under the optimum. Empty unless `k` was swept. */
export function missRatioCurve(lines: readonly MeasuredLine[]): string {
  const curves = new Map<string, Map<number, string>>();
  const plot = (label: string, size: unknown, missRatio: string | undefined): void => {
    if (missRatio !== undefined) curves.set(label, (curves.get(label) ?? new Map()).set(Number(size), missRatio));
  };
  const labelOf = labeller(lines);
  for (const line of lines) plot(labelOf(line), line.params.k, line.missRatio);
  // The optima of different problems or costs would not make one curve.
  const offlineSides = new Set(lines.map(({ policy, params }) => [policy.split('/')[0], params.cost, params.r].join()));
  if (offlineSides.size === 1 && lines.every(({ params }) => params.s === params.k)) {
    const label = lines.some(({ offline }) => offline === null) ? 'optimum, at most' : 'optimum';
    for (const line of lines) plot(label, line.params.k, line.offlineMissRatio);
  }
  if (![...curves.values()].some((curve) => curve.size > 1)) return '';

  const rows = [...curves].flatMap(([label, curve]) =>
    [...curve]
      .sort(([left], [right]) => left - right)
      .map(([size, missRatio], row) => [
        row === 0 ? label : '',
        `k=${size}`,
        percentText(missRatio).padStart(7),
        bar(missRatio),
      ]),
  );
  return `Miss ratio by cache size\n${formatTable(rows, '  ')}`;
}

/** A policy's name, with whatever else than the size tells its lines apart. */
function labeller(lines: readonly MeasuredLine[]): (line: MeasuredLine) => string {
  return ({ policy, params }) => {
    const rivals = lines.filter((other) => other.policy === policy && other.params.k === params.k);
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
