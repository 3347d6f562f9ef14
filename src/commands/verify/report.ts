import {
  briefly,
  claimedText,
  evidenceText,
  leanRows,
  resultCells,
  shortened,
  tallyText,
  totalText,
} from '../../claims/line-text.js';
import { titleOf, type VerifyLine } from '../../claims/verify-line.js';
import { assuming } from '../../common/assumptions.js';
import { printable } from '../../common/printable.js';
import { commandLine } from '../../io/text/command-line.js';
import type { ClaimPart } from '../../registry/claim.js';
import type { NamedClaim } from '../../registry/claims.js';

const ONLY_WHERE_CHECKED =
  'These are claimed only at the parameters that were checked, or that a theorem in Lean covers.';
const LEAN_UNCHECKED = 'The claims name these theorems. Lean checks them, and no verdict here rests on them.';

/** The lines of one part of one claim. */
interface Group {
  readonly title: string;
  /** Absent if every line was skipped. */
  readonly claim?: NamedClaim;
  readonly part?: ClaimPart;
  readonly lines: VerifyLine[];
}

/** A run of `verify` as Markdown: the verdicts, the errata, the notes, what is not in the sources, and what is not proved. */
export function reportOf(lines: readonly VerifyLine[], claims: readonly NamedClaim[], deep: boolean): string {
  const groups = groupsOf(lines, claims);
  const errata = groups.filter(({ part }) => part?.erratum !== undefined);
  const noted = groups.filter(({ part }) => part?.note !== undefined && part.erratum === undefined);
  const ours = groups.filter(({ claim }) => claim?.notInSource);
  const others = groups.filter((group) => group.part && !errata.includes(group));
  const published = others.filter((group) => !ours.includes(group));
  const theorems = leanRows(lines).map((row) => row.map(asText));
  const sections = [
    '# Results',
    `${totalText(lines)} A verdict holds at the parameters that were checked, and says nothing of others.`,
    ...section('Verdicts', summaryTable(groups)),
    ...section(
      'Theorems in Lean',
      theorems.length > 0 ? LEAN_UNCHECKED : '',
      table(['Claim', 'Theorem', 'Covers'], theorems),
    ),
    ...section('Errata', ...errata.flatMap((group) => recordText(group, groups, deep))),
    ...section('Notes on the sources', ...noted.flatMap((group) => recordText(group, groups, deep))),
    ...section('Not in the papers', ours.length > 0 ? ONLY_WHERE_CHECKED : '', statementTable(ours, deep)),
    ...section('Bounds with no proof', ...others.filter(lacksProof).map(whyUnproved)),
    ...section('Notes', ...others.filter((group) => !lacksProof(group)).map(notesOn)),
    ...section('Statements', statementTable(published, deep)),
    ...section('Every check', verdictTable(lines)),
  ];
  return `${sections.join('\n\n')}\n`;
}

function groupsOf(lines: readonly VerifyLine[], claims: readonly NamedClaim[]): Group[] {
  return [...new Set(lines.map(titleOf))].map((title) => {
    const own = lines.filter((line) => titleOf(line) === title);
    const claim = claims.find(({ name }) => name === own[0].claim);
    return { title, claim, part: claim?.parts.find(({ name }) => name === own[0].part)?.part, lines: own };
  });
}

function section(heading: string, ...paragraphs: string[]): string[] {
  const present = paragraphs.filter(Boolean);
  return present.length === 0 ? [] : [`## ${heading}`, ...present];
}

function summaryTable(groups: readonly Group[]): string {
  const rows = groups.map(({ title, part, lines }) => {
    const [{ kind, relation }] = lines;
    const claimed = part && 'bound' in part ? `${relation ?? ''} ${part.bound}` : '';
    const tight = lines.filter((line) => line.tight).length;
    const cells = [title, kind, claimed, tallyText(lines), tight === 0 ? '' : `${tight} of ${lines.length}`];
    return [...cells, shortened(lines[lines.length - 1].point)].map(asText);
  });
  return table(['Claim', 'Kind', 'Bound', 'Verdicts', 'Known tight', 'Last point'], rows);
}

function verdictTable(lines: readonly VerifyLine[]): string {
  const rows = lines.map((line) => {
    const method = line.file === undefined ? asText(line.method) : `[${asText(line.method)}](${line.file})`;
    return [...[titleOf(line), line.point, ...resultCells(line)].map(asText), method];
  });
  return table(['Claim', 'Parameters', 'Claimed', 'Achieved', 'Margin', 'Verdict', 'How'], rows);
}

/** Parts that share their claim's statement share its row. */
function statementTable(groups: readonly Group[], deep: boolean): string {
  const rows = new Map<string, string[]>();
  for (const { title, claim, part } of groups) {
    const name = claim && part?.statement === claim.statement ? claim.name : title;
    rows.set(name, [asText(part?.statement ?? ''), commandOf(name, deep)]);
  }
  return table(['Statement', 'Command'], [...rows.values()]);
}

/** An erratum or a note, with what was found. */
function recordText({ title, claim, part, lines }: Group, groups: readonly Group[], deep: boolean): string[] {
  const found = lines.map((line) => {
    const value =
      line.achieved === null ? [] : [`found ${briefly(line.achieved, line.claimed)}, claimed ${claimedText(line)}`];
    return [`At ${line.point}: ${assuming(line.verdict, line.assumes)}`, ...value, ...evidenceText(line)].join('; ');
  });
  const siblings = groups.filter((group) => group.claim === claim && !group.part?.erratum && !group.part?.note);
  const beside = siblings.map((group) => `${group.lines[0].part} (${tallyText(group.lines)})`).join(', ');
  const items = [
    `${part?.erratum ? 'Stated' : 'Checked'}: ${part?.statement}`,
    part?.erratum && `Fault: ${part.erratum}`,
    part?.note && `Note: ${part.note}`,
    ...found,
    beside && `Checked beside it: ${beside}`,
  ];
  const list = items.flatMap((item) => (item ? [`- ${asText(item)}`] : []));
  return [`### ${asText(title)}`, asText(claim?.source ?? ''), list.join('\n'), commandOf(claim?.name ?? title, deep)];
}

function lacksProof({ lines }: Group): boolean {
  return ['upper', 'tight', 'lower'].includes(lines[0].kind) && lines.every(({ verdict }) => verdict !== 'proved');
}

function whyUnproved({ title, lines: [{ open, detail, method }] }: Group): string {
  return `**${asText(title)}.** ${asText(open ?? detail ?? method)}`;
}

function notesOn({ title, part, lines }: Group): string {
  const figures = lines.filter(({ kind, verdict }) => kind === 'figure' && verdict !== 'confirmed');
  const notes = [
    ...figures.map((line) => `Printed ${claimedText(line)}, found ${briefly(line.achieved, line.claimed)}`),
    ...lines.flatMap((line) => (line.kind === 'trend' ? trendText(line) : evidenceText(line))),
    ...(part?.open === undefined ? [] : [part.open]),
  ];
  const sentences = [...new Set(notes)].map((note) => note.replace(/\.?$/, '.'));
  return notes.length === 0 ? '' : `**${asText(title)}.** ${asText(sentences.join(' '))}`;
}

function trendText(line: VerifyLine): string {
  return `At ${line.point}, the exponent is ${line.achieved ?? 'unknown'}: ${evidenceText(line).join('; ')}`;
}

function commandOf(name: string, deep: boolean): string {
  const command = printable(commandLine(['verify', name, ...(deep ? ['--deep'] : [])]));
  return /[`|]/.test(command) ? asText(command) : `\`${command}\``;
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Users' text must not become markup, a link or HTML. An underscore inside a word is none. */
function asText(text: string): string {
  return printable(text).replace(/[\\`*[\]|~$&!]|\b_|_\b|<(?![= ])|^[#>+-](?![=\d])/g, '\\$&');
}
