import type { RunLine } from '../../commands/run/run-line.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { formatParams } from '../../kernel/params.js';
import { approximate, parseRatio } from '../../kernel/ratio.js';
import type { View } from '../present.js';
import { stepsText } from './steps.js';
import { exitOf } from './verdict.js';

const LONGEST_FRACTION = 24;

type Costs = Omit<RunLine, 'policy' | 'params'>;

export const runView: View<RunLine> = {
  all: (lines) => [...lines.flatMap(stepsBlock), costTable(lines), ...new Set(lines.flatMap(notesOn))].join('\n'),
  exit: ({ verdict }) => exitOf(verdict),
};

/** `7/3 (2.333)`. A fraction too long to read is only approximated; `--json` has all of it. */
export function numberText(exact: string): string {
  if (!exact.includes('/')) return exact;
  const decimal = approximate(parseRatio(exact)).toFixed(3);
  return exact.length > LONGEST_FRACTION ? `~${decimal}` : `${exact} (${decimal})`;
}

function stepsBlock(line: RunLine): string[] {
  return line.steps ? [printable(`${line.policy} ${formatParams(line.params)}`), stepsText(line), ''] : [];
}

function costTable(lines: readonly RunLine[]): string {
  const perTurn = lines.some(({ witness }) => witness !== undefined) ? '/turn' : '';
  const judged = lines.some(({ verdict }) => verdict !== undefined);
  const header = ['policy', 'parameters', 'requests', `online${perTurn}`, `optimum${perTurn}`, 'ratio'];
  const rows = lines.map((line) => [
    line.policy,
    formatParams(line.params),
    String(line.requests),
    ...costCells(line),
    line.verdict ?? '',
  ]);
  return formatTable([judged ? [...header, 'verdict'] : header, ...rows]);
}

/** The policy's cost, the optimum's and their ratio. */
export function costCells(costs: Costs): string[] {
  const optimum = costs.offline === null ? `${costs.offlineLower} to ${costs.offlineUpper}` : numberText(costs.offline);
  return [onlineText(costs), optimum, ratioText(costs)];
}

function onlineText({ online, estimate }: Costs): string {
  if (estimate === undefined) return numberText(online);
  const [mean, low, high] = [online, estimate.low, estimate.high].map((cost) =>
    approximate(parseRatio(cost)).toFixed(1),
  );
  return `~${mean} (${low} to ${high})`;
}

function ratioText({ ratio, estimate, observed }: Costs): string {
  if (ratio === null) return '-';
  if (estimate !== undefined) return `~${approximate(parseRatio(ratio)).toFixed(3)}`;
  return observed ? `${numberText(ratio)} observed` : numberText(ratio);
}

export function notesOn({ witness, names, estimate, offline, observed, verdict, breadth }: RunLine): string[] {
  const notes = [
    witness && `lasso: ${printable(formatLasso(witness, names))}`,
    estimate && `~ marks an estimate: the mean of ${estimate.samples} random runs, with its 95% interval.`,
    offline === null && 'The exact optimum is out of reach; its lower and upper bounds are shown.',
    breadth !== undefined && breadth > 1 && `The optimum's widest layer held ${breadth} states.`,
    observed && 'observed: the state was not seen to repeat, so this growth is not proved.',
    verdict === 'inconclusive' &&
      witness === undefined &&
      'A finite sequence settles no competitive ratio. Repeat it with --cycle, or make the bound strict with --additive 0.',
  ];
  return notes.filter((note) => typeof note === 'string');
}
