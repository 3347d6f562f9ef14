import type { AdversaryLine } from '../../commands/run/run-adversary.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { formatParams } from '../../kernel/params.js';
import type { View } from '../present.js';
import { costCells, notesOn, runView } from './run.js';
import { stepsText } from './steps.js';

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
      `verdict: ${verdict}${verdict === 'inconclusive' && !witness ? ', since a finite sequence settles no ratio' : ''}`,
  ];
  return parts.filter(Boolean).join('\n');
}

function ownNotes({ kind, seed, guessed, witness, observed, ratio }: AdversaryLine): string[] {
  const notes = [
    witness && !observed && ratio !== null && 'The ratio of a turn is the exact limit.',
    kind === 'random' &&
      `The requests are one draw (--seed ${seed}). \`worstcase game\` gives the source's exact bound.`,
    kind === 'adaptive' && !witness && 'The play did not repeat within --length requests, so no limit is known.',
    guessed && "The adversary saw the policy's likeliest state and never its coin, so the attack is oblivious.",
  ];
  return notes.filter((note) => typeof note === 'string');
}
