import Fraction from 'fraction.js';
import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import type { Step } from '../../common/steps/timeline.js';
import { formatTable } from '../../io/text/table.js';
import { exitOf, type View } from '../command.js';
import { decimalText, numberText, pictureText } from '../text.js';
import type { AdversaryLine, RunCosts, RunLine } from './line.js';

export const runView: View<RunLine> = {
  all: (lines) => [...lines.flatMap(stepsBlock), costTable(lines), ...new Set(lines.flatMap(notesOn))].join('\n'),
  exit: ({ verdict }) => exitOf(verdict),
};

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
    assuming(line.verdict ?? '', line.assumes).trim(),
  ]);
  return formatTable([judged ? [...header, 'verdict'] : header, ...rows]);
}

/** The policy's cost, the optimum's and their ratio. */
function costCells(costs: RunCosts): string[] {
  const optimum = costs.offline === null ? `${costs.offlineLower} to ${costs.offlineUpper}` : numberText(costs.offline);
  return [onlineText(costs), costs.lowerBound ? `at most ${optimum}` : optimum, ratioText(costs)];
}

function onlineText({ online, estimate }: RunCosts): string {
  if (estimate === undefined) return numberText(online);
  const [mean, low, high] = [online, estimate.low, estimate.high].map((cost) => decimalText(cost, 1));
  return `~${mean} (${low} to ${high})`;
}

function ratioText({ ratio, estimate, observed, lowerBound }: RunCosts): string {
  if (ratio === null) return '-';
  if (estimate !== undefined) return `~${decimalText(ratio, 3)}`;
  if (lowerBound) return `at least ${numberText(ratio)}`;
  return observed ? `${numberText(ratio)} observed` : numberText(ratio);
}

function notesOn(line: RunLine): string[] {
  const { witness, names, estimate, offline, observed, lowerBound, outsideState, verdict, breadth, assumes } = line;
  const notes = [
    witness && `lasso: ${printable(formatLasso(witness, names))}`,
    estimate && `~ marks an estimate: the mean of ${estimate.samples} random runs, with its 95% interval.`,
    offline === null && 'The exact optimum is out of reach; its lower and upper bounds are shown.',
    breadth !== undefined && breadth > 1 && `The optimum's widest layer held ${breadth} states.`,
    observed && outsideState && `observed, and not proved: ${printable(outsideState)}.`,
    observed && !outsideState && 'observed: the state was not seen to repeat, so this growth is not proved.',
    lowerBound && 'The optimum was not seen to repeat, so one repeating schedule stands in for it.',
    ...assumptionNotes(assumes).map((note) => `${printable(note)}.`),
    verdict === 'inconclusive' &&
      witness === undefined &&
      'A finite sequence settles no competitive ratio. Repeat it with --cycle, or make the bound strict with --additive 0.',
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** A row for each arrival: what each side holds afterwards, what it paid, and its total. */
function stepsText({ steps, witness, names = [] }: RunLine): string {
  if (steps === undefined) return '';
  const nameOf = (request: number): string => names[request] ?? String(request);
  const sideCells = (): ((step: Step) => string[]) => {
    let total = 0;
    return ({ cost, picture }) => {
      total += cost;
      const [paid, sum] = [cost, total].map((units) => new Fraction(units, steps.costScale).toString());
      return [pictureText(picture, nameOf), cost === 0 ? '.' : `+${paid}`, sum];
    };
  };
  const [online, offline] = [sideCells(), sideCells()];

  const rows = steps.frames.map((frame, time) => {
    const intoCycle = witness ? time - witness.prefix.length : -1;
    const turn = [0, witness?.cycle.length].indexOf(intoCycle) + 1;
    const arrival = frame.request === null ? ['', '(end)'] : [String(time + 1), nameOf(frame.request)];
    return [...arrival, ...online(frame.online), ...offline(frame.offline), turn > 0 ? `<- turn ${turn}` : ''];
  });
  const table = formatTable([['t', 'request', 'policy', 'paid', 'total', 'optimum', 'paid', 'total'], ...rows]);
  return steps.sampled ? `${table}\nThese steps are one random run; --seed picks another.` : table;
}

export const adversaryView: View<AdversaryLine> = {
  all: (lines) => lines.map(block).join('\n\n'),
  exit: runView.exit,
};

function block(line: AdversaryLine): string {
  const { policy, params, adversary, convergence, witness, verdict } = line;
  const rows = convergence.map((costs) => [String(costs.requests), ...costCells(costs)]);
  const last = [witness ? 'each turn' : String(line.requests), ...costCells(line)];
  const estimates = convergence.flatMap((costs) => notesOn({ policy, params, ...costs }));
  const parts = [
    printable(`${policy} ${formatParams(params)} against ${adversary}`),
    stepsText(line),
    formatTable([['requests', 'online', 'optimum', 'ratio'], ...rows, last], '  '),
    ...new Set([...notesOn({ ...line, verdict: undefined }), ...estimates]),
    ...ownNotes(line),
    verdict &&
      `verdict: ${printable(assuming(verdict, line.assumes))}${verdict === 'inconclusive' && !witness ? ', since a finite sequence settles no ratio' : ''}`,
  ];
  return parts.filter(Boolean).join('\n');
}

function ownNotes({ kind, seed, guessed, witness, observed, lowerBound, ratio }: AdversaryLine): string[] {
  const notes = [
    witness && !observed && !lowerBound && ratio !== null && 'The ratio of a turn is the exact limit.',
    kind === 'random' &&
      `The requests are one draw (--seed ${seed}). \`worstcase game\` gives the source's exact bound.`,
    kind === 'adaptive' && !witness && 'The play did not repeat within --length requests, so no limit is known.',
    guessed && "The adversary saw the policy's likeliest state and never its coin, so the attack is oblivious.",
  ];
  return notes.filter((note) => typeof note === 'string');
}
