import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso, formatSequence } from '../../common/notation/format-sequence.js';
import { formatParams, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { Exit, exitOf, type View } from '../command.js';
import { lowerText, numberText } from '../text.js';
import { guessClosedForm } from './closed-form.js';
import type { RatioLine, ShownRatioLine } from './line.js';

/** Longer prefixes are not padded, so that one of them cannot push every cycle off the screen. */
const WIDEST_ALIGNED_PREFIX = 48;
const STATES_WORTH_WEIGHING = 10_000;
const ENDLESS_STATES =
  'no state has come back after a cost. If a counter or a timestamp keeps growing, wind it back in place in normalise';

export const ratioView: View<ShownRatioLine> = {
  each: (line) => [headline(line), ...notesOn(line).map((note) => `  ${note}`), ...potentialBlock(line)].join('\n'),
  all(lines) {
    const sweeps = [...new Set(lines.map(subjectText))].map((name) =>
      lines.filter((line) => subjectText(line) === name),
    );
    return sweeps.flatMap(sweepBlock).join('\n');
  },
  exit({ verdict, ratio }) {
    if (verdict !== undefined) return exitOf(verdict);
    return ratio === null ? Exit.limit : Exit.done;
  },
};

function subjectText({ policy, versus }: RatioLine): string {
  return versus === undefined ? policy : `${policy} versus ${versus}`;
}

function headline(line: RatioLine): string {
  const verdict = line.verdict === undefined ? '' : `, claim ${line.verdict}`;
  const params = formatParams(withRivalParams(line.params, line.versusParams));
  return printable(assuming(`${subjectText(line)} ${params}: ratio ${ratioText(line)}${verdict}`, line.assumes));
}

function ratioText({ ratio, lower, upper }: RatioLine): string {
  if (ratio !== null) return ratio === 'inf' ? 'infinite' : numberText(ratio);
  return upper === null ? `at least ${lowerText(lower)}` : `from ${lowerText(lower)} to ${numberText(upper)}`;
}

function notesOn(line: ShownRatioLine): string[] {
  const { witness, upper, additive, leastAdditive, states, bytesPerState, stopped } = line;
  const bytes = bytesPerState === undefined || states < STATES_WORTH_WEIGHING ? '' : ` of ${bytesPerState} bytes each`;
  const other = line.versus === undefined ? 'OPT' : 'OTHER';
  const notes = [
    witness && `${witnessLabel(line)}: ${printable(formatLasso(witness, line.names))}`,
    additive !== null && `ALG <= ${upper} * ${other} + ${additive} on every sequence`,
    upper === '0' &&
      line.verdict === undefined &&
      "the policy's cost is bounded, so only a strict claim says more: --bound C --additive 0",
    line.checked === false && `the checker has not gone over that${line.verdict ? '' : '; --out has it do so'}`,
    line.forText.cap !== undefined &&
      line.verdict !== undefined &&
      upper !== null &&
      upper !== 'inf' &&
      `that is on ${line.forText.cap} pages, and more may raise the ratio`,
    line.adaptive && 'that holds even against the adaptive online adversary',
    leastAdditive !== undefined && `at the claimed bound, the least additive constant is ${numberText(leastAdditive)}`,
    `${states.toLocaleString('en-US')} states${bytes}${line.normalised ? ", using the policy's normalise" : ''}`,
    ...assumptionNotes(line.assumes).map(printable),
    stopped !== undefined && `stopped: ${printable(stopped)}`,
    stopped !== undefined && witness === null && states >= STATES_WORTH_WEIGHING && ENDLESS_STATES,
  ];
  return notes.filter((note) => typeof note === 'string');
}

function witnessLabel({ witness, ratio }: RatioLine): string {
  if (witness?.cycle.length === 0) return 'the strict claim fails on';
  if (ratio === 'inf') return 'trap';
  return ratio === null ? 'worst lasso so far' : 'worst lasso';
}

function potentialBlock({ potential, versus, upper }: RatioLine): string[] {
  if (potential === undefined) return [];
  const rows = potential.rows.flatMap(({ policy, other, value }, index) => {
    const own = policy.join() === potential.rows[index - 1]?.policy.join() ? ['the same'] : policy;
    const lines = own.length > other.length ? own : other;
    return lines.map((_, line) => [line === 0 ? value : '', own[line] ?? '', other[line] ?? '']);
  });
  const left = potential.size - potential.rows.length;
  const notes = [
    left > 0 && `  and ${left.toLocaleString('en-US')} more rows. Try smaller parameters, or save them all with --out.`,
    versus === undefined &&
      `  Any other state takes the least of: a row with its policy, plus ${upper} times the optimum's cost of catching up.`,
  ];
  const table = formatTable([['potential', 'policy', versus ?? 'optimum'], ...rows], '  ');
  return ['', table, ...notes.filter((note) => typeof note === 'string'), ''];
}

/** The witnesses one above the other, with their cycles aligned, and a formula if a simple one fits. */
function sweepBlock(lines: readonly RatioLine[]): string[] {
  if (lines.length < 2) return [];
  const varying = Object.keys(lines[0].params).filter((name) =>
    lines.some(({ params }) => params[name] !== lines[0].params[name]),
  );
  const prefixes = lines.map(({ witness, names }) => formatSequence(witness?.prefix ?? [], names));
  const width = Math.min(WIDEST_ALIGNED_PREFIX, Math.max(...prefixes.map(({ length }) => length)));
  const rows = lines.map((line, index) => [
    ...varying.map((name) => String(line.params[name])),
    assuming(ratioText(line), line.assumes),
    line.witness
      ? `${prefixes[index].padStart(width)} ${formatLasso({ ...line.witness, prefix: [] }, line.names)}`
      : '',
  ]);
  const solved = lines.flatMap(({ params, ratio }) => (ratio === null ? [] : [{ params, ratio }]));
  const guess = guessClosedForm(solved);
  const guessed =
    guess === undefined
      ? []
      : [`Guess: the ratio is ${guess}. That fits these ${solved.length} points and is not proved for others.`];
  return ['', printable(subjectText(lines[0])), formatTable([[...varying, 'ratio', 'witness'], ...rows]), ...guessed];
}
