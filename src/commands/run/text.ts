import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { decimalText } from '../../common/decimals.js';
import { witnessText } from '../../common/notation/lasso-formula.js';
import { formatParams, labelled, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import type { View } from '../command.js';
import { gatedExit, OBSERVED_ABOVE } from '../observed-gate.js';
import { costText, numberText } from '../text.js';
import type { AdversaryLine, RunCosts, RunLine } from './line.js';
import { stepsText } from './steps-text.js';

export const runView: View<RunLine> = {
  all: (lines) => [...lines.flatMap(stepsBlock), costTable(lines), ...new Set(lines.flatMap(notesOn))].join('\n'),
  exit: gatedExit,
};

function stepsBlock(line: RunLine): string[] {
  return line.steps ? [printable(labelled(line.policy, line.params)), stepsText(line), ''] : [];
}

function costTable(lines: readonly RunLine[]): string {
  const perTurn = lines.some(({ witness, formula }) => witness ?? formula) ? '/turn' : '';
  const judged = lines.some(({ verdict }) => verdict !== undefined);
  const header = ['policy', 'parameters', 'requests', ...costHeads(lines, perTurn)];
  const rows = lines.map((line) => [
    line.policy,
    formatParams(withRivalParams(line.params, line.versusParams)),
    String(line.requests),
    ...costCells(line),
    assuming(line.verdict ?? '', line.assumes).trim(),
  ]);
  return formatTable([judged ? [...header, 'verdict'] : header, ...rows]);
}

function costHeads(lines: readonly RunLine[], perTurn = ''): string[] {
  const unit = lines.every(({ objective }) => objective === 'gain') ? ` gain${perTurn}` : perTurn;
  return [`online${unit}`, `${lines[0]?.versus ?? 'optimum'}${unit}`, 'ratio'];
}

/** The policy's cost, the optimum's and their ratio. */
function costCells(costs: RunCosts): string[] {
  const { online, estimate, offline, versusEstimate } = costs;
  const optimum =
    offline === null ? `${costs.offlineLower} to ${costs.offlineUpper}` : costText(offline, versusEstimate);
  const relation = costs.objective === 'gain' ? 'at least' : 'at most';
  return [costText(online, estimate), costs.lowerBound ? `${relation} ${optimum}` : optimum, ratioText(costs)];
}

function ratioText({ ratio, versusEstimate, estimate = versusEstimate, observed, lowerBound }: RunCosts): string {
  if (ratio === null) return '-';
  if (estimate !== undefined) return `~${decimalText(ratio, 3)}`;
  if (lowerBound) return `at least ${numberText(ratio)}`;
  return observed ? `${numberText(ratio)} observed` : numberText(ratio);
}

function notesOn(line: RunLine): string[] {
  const estimate = line.estimate ?? line.versusEstimate;
  const lasso = witnessText(line, line.names);
  const { offline, observed, lowerBound, outsideState, verdict, breadth, assumes } = line;
  const notes = [
    lasso && `lasso: ${printable(lasso)}`,
    line.objective === 'gain' && 'With gains, the ratio is OPT over ALG.',
    estimate && `~ marks an estimate: the mean of ${estimate.samples} random runs, with its 95% interval.`,
    offline === null && 'The exact optimum is out of reach; its lower and upper bounds are shown.',
    breadth !== undefined && breadth > 1 && `The optimum's widest layer held ${breadth} states.`,
    observed && outsideState && `observed, and not proved: ${printable(outsideState)}.`,
    observed && !outsideState && 'observed: the state was not seen to repeat, so this growth is not proved.',
    line.observedAbove && `Note: ${OBSERVED_ABOVE}.`,
    lowerBound && 'The optimum was not seen to repeat, so one repeating schedule stands in for it.',
    ...assumptionNotes(assumes).map((note) => `${printable(note)}.`),
    verdict === 'inconclusive' && estimate && 'A sample proves and refutes nothing.',
    verdict === 'inconclusive' &&
      lasso === undefined &&
      !line.observedAbove &&
      !estimate &&
      'A finite sequence settles no competitive ratio. Repeat it with --cycle, or make the claim strict with --strict or --additive 0.',
  ];
  return notes.filter((note) => typeof note === 'string');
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
  const unsettled = line.estimate ? 'a sample' : 'a finite sequence';
  const parts = [
    printable(`${labelled(policy, params)} against ${adversary}`),
    stepsText(line),
    formatTable([['requests', ...costHeads([line])], ...rows, last], '  '),
    ...new Set([...notesOn({ ...line, verdict: undefined }), ...estimates]),
    ...ownNotes(line),
    verdict &&
      `verdict: ${printable(assuming(verdict, line.assumes))}${verdict === 'inconclusive' && !witness ? `, since ${unsettled} settles no ratio` : ''}`,
  ];
  return parts.filter(Boolean).join('\n');
}

function ownNotes({ kind, seed, guessed, witness, observed, lowerBound, ratio }: AdversaryLine): string[] {
  const notes = [
    witness && !observed && !lowerBound && ratio !== null && 'The ratio of a turn is the exact limit.',
    kind === 'random' &&
      `The requests are one draw (--seed ${seed}). \`worstcase game\` gives the source's exact bound.`,
    kind === 'adaptive' &&
      !witness &&
      'The play ended, or reached --length requests, before it repeated. No limit is known.',
    guessed && "The adversary saw the policy's likeliest state and never its coin, so the attack is oblivious.",
  ];
  return notes.filter((note) => typeof note === 'string');
}
