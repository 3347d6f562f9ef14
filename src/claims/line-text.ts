import { assuming } from '../common/assumptions.js';
import { decimalText } from '../common/decimals.js';
import { witnessText } from '../common/notation/lasso-formula.js';
import { formatParams } from '../common/params.js';
import { type CheckHeading, titleOf, type VerifyLine } from './verify-line.js';

const LONGEST_FRACTION = 11;
const LONG_LIST = /(=\S{8})\S{10,}/g;

/** A fraction too long to read becomes decimals, with enough of them to tell it from `bound`. */
export function briefly(number: string | null, bound?: string | null): string {
  if (number === null || number.length <= LONGEST_FRACTION || !number.includes('/')) return number ?? '';
  return `~${decimalText(number, 4, bound)}`;
}

/** A point with its long lists and matrices cut short. */
export function shortened(point: string): string {
  return point.replace(LONG_LIST, '$1...');
}

/** `<= 3`, or `exponent >= 1/3` for a trend. */
export function claimedText({
  kind,
  relation,
  claimed,
  achieved,
}: CheckHeading & { achieved?: string | null }): string {
  if (claimed === null) return kind === 'property' ? 'holds' : '';
  return `${kind === 'trend' ? 'exponent ' : ''}${relation} ${briefly(claimed, achieved)}`;
}

/** The verdict, with how it stands to what proofs/ records, and what it assumes. */
export function verdictText(line: VerifyLine): string {
  return assuming(besideRecord(line), line.assumes);
}

function besideRecord({ verdict, erratum, expected }: VerifyLine): string {
  if (verdict === 'refuted' && erratum !== undefined) return 'refuted (erratum)';
  if (verdict === 'inconclusive') return expected ? 'inconclusive (open)' : verdict;
  return expected || verdict === 'refuted' ? verdict : `${verdict} (erratum not found)`;
}

/** Whether the bound is tight, or how much slack it has. */
export function marginText({ kind, slack, tight, achieved, upper }: VerifyLine): string {
  if (tight) return 'tight';
  if (slack === undefined) return '';
  if (slack === '0') return 'met';
  if (achieved === upper) return `slack ${briefly(slack)}`;
  return `slack ${kind === 'upper' ? '<=' : '>='} ${briefly(slack)}`;
}

/** The counterexample, and whatever else a verdict needs to be understood. */
export function evidenceText(line: VerifyLine): string[] {
  const { verdict, witness, formula, names, instance, detail, stopped } = line;
  const shown = verdict === 'refuted' && (witness ?? formula);
  const evidence = [
    shown && `counterexample: ${witnessText(line, names) || 'the empty sequence'}`,
    shown && instance && `on the instance ${formatParams(instance)}`,
    detail,
    verdict === 'inconclusive' && stopped,
  ];
  return evidence.filter((text) => typeof text === 'string');
}

/** What the claim's file records about a line. */
export function recordedText({ verdict, open, erratum, note }: VerifyLine): string[] {
  return [verdict === 'inconclusive' ? open : erratum, note && `Note: ${note}`].filter((text) => text !== undefined);
}

/** The claim, the theorem and what it covers, for each theorem in Lean. Parts that share one share its row. */
export function leanRows(headings: readonly CheckHeading[]): string[][] {
  const rows = headings.flatMap((heading) => {
    const { claim, lean } = heading;
    if (lean === undefined) return [];
    const isShared = (other: CheckHeading) => other.lean?.theorem === lean.theorem && other.lean.covers === lean.covers;
    const title = titleOf(heading);
    const siblings = headings.filter((other) => other.claim === claim && titleOf(other) !== title);
    return [[siblings.length > 0 && siblings.every(isShared) ? claim : title, lean.theorem, lean.covers]];
  });
  return [...new Map(rows.map((row) => [row[0], row])).values()];
}

/** `15 checks: 12 proved, 3 confirmed.` */
export function totalText(lines: readonly VerifyLine[]): string {
  if (lines.length === 0) return 'No check was finished.';
  return `${lines.length} ${lines.length === 1 ? 'check' : 'checks'}: ${tallyText(lines)}.`;
}

/** `12 proved, 3 confirmed`. */
export function tallyText<Line extends VerifyLine>(
  lines: readonly Line[],
  textOf: (line: Line) => string = verdictText,
): string {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(textOf(line), (counts.get(textOf(line)) ?? 0) + 1);
  const commonestFirst = [...counts].sort(([, left], [, right]) => right - left);
  return commonestFirst.map(([verdict, count]) => `${count} ${verdict}`).join(', ');
}

/** The cells that every table of checks has: claimed, achieved, margin and verdict. */
export function resultCells(line: VerifyLine): string[] {
  return [claimedText(line), briefly(line.achieved, line.claimed), marginText(line), verdictText(line)];
}
