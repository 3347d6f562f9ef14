import {
  briefly,
  claimedText,
  evidenceText,
  leanRows,
  resultCells,
  shortened,
  tallyText,
  totalText,
  verdictText,
} from '../../claims/line-text.js';
import { titleOf, type VerifyLine } from '../../claims/verify-line.js';
import type { NamedClaim } from '../../registry/claims.js';
import { asText, bullets, section, table } from './markdown.js';
import { byPart, byStatement, isUnmatched, outcomeText, type PartLines, whereText } from './outcomes.js';

const ONLY_WHERE_CHECKED =
  'The sources do not have these results. Each is claimed only where it was checked, or where a theorem in Lean covers it.';
const LEAN_UNCHECKED = '`verify` does not run Lean. It checks each statement at single points.';

/**
 * A run of `verify` as Markdown: first what it adds to the sources, and then all the verdicts. Every statement stands
 * beside its outcome. scripts/results.mjs cuts the report into two pages at its headings.
 */
export function reportOf(lines: readonly VerifyLine[], claims: readonly NamedClaim[]): string {
  const parts = byPart(lines, claims);
  const errata = parts.filter(({ part }) => part?.erratum !== undefined);
  const others = parts.filter((each) => each.part && !errata.includes(each));
  const noted = others.filter(({ part }) => part?.note !== undefined);
  const unmatched = others.filter((each) => each.lines.some(isUnmatched));
  const sections = [
    '# Results',
    `${totalText(lines)} A verdict holds at the parameters that were checked, and says nothing of others.`,
    ...tableSection('## New values', ONLY_WHERE_CHECKED, newValuesTable(parts)),
    ...tableSection('## Theorems in Lean', LEAN_UNCHECKED, theoremTable(lines, parts)),
    ...section('## Errata', ...errata.flatMap((each) => erratumText(each, others))),
    ...section(
      '## Notes on the sources',
      ...noted.flatMap(noteText),
      ...section('### Figures that were not matched', unmatchedTable(unmatched)),
    ),
    ...section('## Verdicts', summaryTable(parts)),
    ...section('## Statements', statementTable(parts)),
    ...section('## Bounds with no proof', ...others.filter(lacksProof).map(whyUnproved)),
    ...section('## Details', ...others.filter((each) => !lacksProof(each) && !unmatched.includes(each)).map(detailsOf)),
    ...section('## Every check', checkTable(lines)),
  ];
  return `${sections.join('\n\n')}\n`;
}

function tableSection(heading: string, introduction: string, content: string): string[] {
  return content === '' ? [] : section(heading, introduction, content);
}

function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return table(
    header,
    rows.map((row) => row.map(asText)),
  );
}

function newValuesTable(all: readonly PartLines[]): string {
  const rows = byStatement(all.filter(({ claim }) => claim?.notInSource)).map(({ statement, title, parts, lines }) => [
    statement,
    outcomeText(lines),
    whereText(parts),
    title,
  ]);
  return textTable(['Statement', 'Outcome', 'Checked at', 'Claim'], rows);
}

function theoremTable(lines: readonly VerifyLine[], parts: readonly PartLines[]): string {
  const theorems = new Map(leanRows(lines).map(([, theorem, covers]) => [`${theorem} ${covers}`, { theorem, covers }]));
  const rows = [...theorems.values()].flatMap(({ theorem, covers }) => {
    const naming = parts.filter(({ part }) => part?.lean?.theorem === theorem && part.lean.covers === covers);
    return byStatement(naming).map((each) => [each.title, theorem, covers, each.statement, outcomeText(each.lines)]);
  });
  return textTable(['Claim', 'Theorem', 'Covers', 'Statement', 'Outcome of verify'], rows);
}

/** With the statements of the same claim that are not recorded as false, which say what remains. */
function erratumText(erratum: PartLines, others: readonly PartLines[]): string[] {
  const related = byStatement(others.filter(({ claim }) => claim === erratum.claim));
  return recordText(erratum, [
    `Fault: ${erratum.part?.erratum}`,
    erratum.part?.note && `Note: ${erratum.part.note}`,
    ...erratum.lines.filter((line, index) => index === 0 || line.verdict !== 'refuted').map(findingText),
    ...related.map(({ statement, lines }) => `Related (${outcomeText(lines)}): ${statement}`),
  ]);
}

function noteText(noted: PartLines): string[] {
  const failures = noted.lines.filter(({ expected }) => !expected);
  return recordText(noted, [`Note: ${noted.part?.note}`, ...failures.map(findingText)]);
}

function recordText({ title, claim, part, lines }: PartLines, items: readonly (string | undefined)[]): string[] {
  const statement = `Statement, ${outcomeText(lines)}: ${part?.statement}`;
  return [`### ${asText(title)}`, asText(claim?.source ?? ''), bullets([statement, ...items])];
}

function findingText(line: VerifyLine): string {
  const value =
    line.achieved === null ? [] : [`found ${briefly(line.achieved, line.claimed)}, claimed ${claimedText(line)}`];
  return [`At ${line.point}: ${verdictText(line)}`, ...value, ...evidenceText(line)].join('; ');
}

function unmatchedTable(parts: readonly PartLines[]): string {
  const rows = parts.map(({ title, part, lines }) => {
    const misses = lines.filter(isUnmatched);
    return [
      part?.statement ?? '',
      outcomeText(lines),
      misses.map((line) => claimedText(line).replace(/^= /, '')).join(', '),
      misses.map(({ achieved, claimed }) => briefly(achieved, claimed)).join(', '),
      sentences([...misses.flatMap(evidenceText), part?.open]),
      title,
    ];
  });
  return textTable(['Statement', 'Outcome', 'Printed', 'Found', 'Why that is no erratum', 'Claim'], rows);
}

function summaryTable(parts: readonly PartLines[]): string {
  const rows = parts.map(({ title, part, lines }) => {
    const [{ kind, relation }] = lines;
    const claimed = part && 'bound' in part ? `${relation ?? ''} ${part.bound}` : '';
    const tight = lines.filter((line) => line.tight).length;
    const cells = [title, kind, claimed, tallyText(lines), tight === 0 ? '' : `${tight} of ${lines.length}`];
    return [...cells, shortened(lines[lines.length - 1].point)];
  });
  return textTable(['Claim', 'Kind', 'Bound', 'Verdicts', 'Known tight', 'Last point'], rows);
}

function statementTable(parts: readonly PartLines[]): string {
  const rows = byStatement(parts).map(({ statement, title, lines }) => [statement, outcomeText(lines), title]);
  return textTable(['Statement', 'Outcome', 'Claim'], rows);
}

function lacksProof({ lines }: PartLines): boolean {
  return ['upper', 'tight', 'lower'].includes(lines[0].kind) && lines.every(({ verdict }) => verdict !== 'proved');
}

function whyUnproved({ title, lines }: PartLines): string {
  const [{ open, detail, method }] = lines;
  return `**${asText(title)}**, ${asText(`${outcomeText(lines)}: ${open ?? detail ?? method}`)}`;
}

function detailsOf({ title, part, lines }: PartLines): string {
  const figures = lines.filter(({ kind, verdict }) => kind === 'figure' && verdict === 'refuted');
  const text = sentences([
    ...figures.map((line) => `Printed ${claimedText(line)}, found ${briefly(line.achieved, line.claimed)}`),
    ...lines.flatMap((line) => (line.kind === 'trend' ? trendText(line) : evidenceText(line))),
    part?.open,
  ]);
  return text && `**${asText(title)}.** ${asText(text)}`;
}

function trendText(line: VerifyLine): string {
  return `At ${line.point}, the fitted exponent is ${line.achieved ?? 'unknown'}: ${evidenceText(line).join('; ')}`;
}

/** Each different text once, with a full stop. */
function sentences(texts: readonly (string | undefined)[]): string {
  return [...new Set(texts)].flatMap((text) => (text ? [text.replace(/\.?$/, '.')] : [])).join(' ');
}

function checkTable(lines: readonly VerifyLine[]): string {
  const rows = lines.map((line) => {
    const method = line.file === undefined ? asText(line.method) : `[${asText(line.method)}](${line.file})`;
    return [...[titleOf(line), line.point, ...resultCells(line)].map(asText), method];
  });
  return table(['Claim', 'Parameters', 'Claimed', 'Achieved', 'Margin', 'Verdict', 'How'], rows);
}
