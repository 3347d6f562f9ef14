import { allAssumed, assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { labelled, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { Exit, exitOf, type View } from '../command.js';
import { numberText, subjectText } from '../text.js';
import type { RatioLine, ShownRatioLine } from './line.js';
import { sweepBlock } from './sweep-text.js';
import { ratioText, saysNothing } from './words.js';

const ADD_STRICT = 'add --strict for the worst ratio on any one sequence';
const STATES_WORTH_WEIGHING = 10_000;
const ENDLESS_STATES =
  'no cycle of states with a cost was found. If a counter or a timestamp keeps growing, give the policy a normalise that reduces it in place';
const ENDLESS_PROBLEM =
  "the problem's own states may be endless. A limit on the input, such as its length, makes them finite";

export const ratioView: View<ShownRatioLine> = {
  each: (line) => [headline(line), ...body(line), ...potentialBlock(line)].join('\n'),
  all(lines) {
    const sweeps = [...new Set(lines.map(subjectText))].map((name) =>
      lines.filter((line) => subjectText(line) === name),
    );
    return sweeps.flatMap(sweepBlock).join('\n');
  },
  exit({ verdict, ratio, consistency }) {
    if (verdict !== undefined) return exitOf(verdict);
    return ratio === null || consistency === null ? Exit.limit : Exit.done;
  },
};

function headline(line: RatioLine): string {
  const verdict = line.verdict === undefined ? '' : `, claim ${line.verdict}`;
  const subject = labelled(subjectText(line), withRivalParams(line.params, line.versusParams));
  const assumes = allAssumed([line, line.underRightPredictions ?? {}]);
  return printable(assuming(`${subject}: ${valueText(line)}${verdict}`, assumes));
}

function valueText(line: RatioLine): string {
  const { strict, strictAdditive = '0', underRightPredictions: right, objective, versus } = line;
  const constant = strictAdditive === '0' ? '' : ` (additive constant ${strictAdditive})`;
  if (saysNothing(line) && line.ratio !== null) {
    const amount = objective === 'gain' ? `the gain of ${versus ?? 'the optimum'}` : 'its cost';
    return `${amount} is bounded, so the long-run ratio says nothing`;
  }
  if (right === undefined) return `${strict ? 'strict ' : ''}ratio${constant} ${ratioText(line)}`;
  return `${strict ? 'strict ' : ''}consistency ${ratioText(right)}, robustness ${ratioText(line)}${constant}`;
}

function body(line: ShownRatioLine): string[] {
  const { underRightPredictions: right, forText, verdict } = line;
  const indented = (notes: readonly string[]): string[] => notes.map((note) => `  ${note}`);
  const advice = saysNothing(line) && line.witness === null ? [ADD_STRICT] : [];
  if (right === undefined) return indented([...advice, ...notesOn(line, forText)]);
  return indented([
    ...advice,
    'under right predictions:',
    ...indented(notesOn(right)),
    `under any${verdict === undefined ? '' : ', which the claim is about (add predictions=right for the consistency)'}:`,
    ...indented(notesOn(line)),
  ]);
}

function notesOn(line: RatioLine, { cap, mayBeEndless }: ShownRatioLine['forText'] = {}): string[] {
  const { witness, upper, additive, leastAdditive, states, bytesPerState, stopped } = line;
  const bytes = bytesPerState === undefined || states < STATES_WORTH_WEIGHING ? '' : ` of ${bytesPerState} bytes each`;
  const other = line.versus === undefined ? 'OPT' : 'OTHER';
  const [above, below] = line.objective === 'gain' ? [other, 'ALG'] : ['ALG', other];
  const constant = additive?.startsWith('-') ? `- ${additive.slice(1)}` : `+ ${additive}`;
  const isCutShort = stopped !== undefined && states >= STATES_WORTH_WEIGHING;
  const notes = [
    witness && `${witnessLabel(line)}: ${printable(formatLasso(witness, line.names)) || 'the empty sequence'}`,
    additive !== null && `${above} <= ${upper} * ${below} ${constant} on every sequence`,
    line.checked === false && 'the checker has not gone over that',
    cap !== undefined &&
      line.verdict !== undefined &&
      upper !== null &&
      upper !== 'inf' &&
      `that is on ${cap} pages, and more may raise the ratio`,
    line.adaptive && 'that holds even against the adaptive online adversary',
    leastAdditive !== undefined && `at the claimed bound, the least additive constant is ${numberText(leastAdditive)}`,
    `${states.toLocaleString('en-US')} states${bytes}${line.normalised ? ", using the policy's normalise" : ''}`,
    ...assumptionNotes(line.assumes).map(printable),
    stopped !== undefined && `stopped: ${printable(stopped)}`,
    isCutShort && witness === null && !mayBeEndless && ENDLESS_STATES,
    isCutShort && mayBeEndless && ENDLESS_PROBLEM,
  ];
  return notes.filter((note) => typeof note === 'string');
}

function witnessLabel({ witness, ratio, strict }: RatioLine): string {
  const isSequence = witness?.cycle.length === 0;
  if (isSequence && !strict) return 'the strict claim fails on';
  if (ratio === 'inf' && !isSequence) return 'trap';
  return `worst ${isSequence ? 'sequence' : 'lasso'}${ratio === null ? ' so far' : ''}`;
}

function potentialBlock({ potential, versus, upper, objective }: RatioLine): string[] {
  if (potential === undefined) return [];
  const rows = potential.rows.flatMap(({ policy, other, value }, index) => {
    const own = policy.join() === potential.rows[index - 1]?.policy.join() ? ['the same'] : policy;
    const lines = own.length > other.length ? own : other;
    return lines.map((_, line) => [line === 0 ? value : '', own[line] ?? '', other[line] ?? '']);
  });
  const catchingUp =
    objective === 'gain'
      ? 'what the optimum may lose by catching up'
      : `${upper} times the optimum's cost of catching up`;
  const left = potential.size - potential.rows.length;
  const notes = [
    left > 0 && `  and ${left.toLocaleString('en-US')} more rows. Try smaller parameters, or save them all with --out.`,
    versus === undefined &&
      `  For any other state, take each row with the same policy state, add ${catchingUp}, and use the least.`,
  ];
  const table = formatTable([['potential', 'policy', versus ?? 'optimum'], ...rows], '  ');
  return ['', table, ...notes.filter((note) => typeof note === 'string'), ''];
}
