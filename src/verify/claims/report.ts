import { printable } from '../../core/printable.js';
import { commandLine } from '../../io/text/command-line.js';
import type { NamedClaim } from '../../registry/claims.js';
import { briefly, claimedText, evidenceText, marginText, tallyText, totalText, verdictText } from './line-text.js';
import { titleOf, type VerifyLine } from './verify-line.js';

/** The lines of one part of one claim. */
interface Group {
  readonly title: string;
  readonly statement: string;
  readonly source?: string;
  readonly lines: VerifyLine[];
}

/** A run of `verify` as Markdown: the verdicts, the errata, what is not in the sources, and what is not proved. */
export function reportOf(lines: readonly VerifyLine[], claims: readonly NamedClaim[], deep: boolean): string {
  const groups = groupsOf(lines, claims);
  const having = (test: (first: VerifyLine, group: Group) => boolean): Group[] =>
    groups.filter((group) => test(group.lines[0], group));
  const errata = having(({ erratum }) => erratum !== undefined);
  const ours = having(({ notInSource }) => notInSource === true);
  const sections = [
    '# Results',
    `${totalText(lines)} A verdict holds at the parameters that the last table lists for it, and says nothing of others.`,
    ...section('Verdicts', groups.length > 0 ? [summaryTable(groups)] : []),
    ...section(
      'Errata',
      errata.flatMap((group) => erratumText(group, deep)),
    ),
    ...section('Not in the papers', ours.length > 0 ? [statementTable(ours, deep)] : []),
    ...section('Bounds with no proof', having(lacksProof).map(whyUnproved)),
    ...section('Notes', having(({ erratum }) => erratum === undefined).flatMap(notesOn)),
    ...section(
      'Statements',
      groups.length > 0
        ? [
            statementTable(
              having((first) => !first.notInSource),
              deep,
            ),
          ]
        : [],
    ),
    ...section('Every check', groups.length > 0 ? [verdictTable(lines)] : []),
  ];
  return `${sections.join('\n\n')}\n`;
}

function groupsOf(lines: readonly VerifyLine[], claims: readonly NamedClaim[]): Group[] {
  const groups = new Map<string, Group>();
  for (const line of lines) {
    const title = titleOf(line);
    const claim = claims.find(({ name }) => name === line.claim);
    const statement = claim?.parts.find(({ name }) => name === line.part)?.part.statement ?? '';
    const group = groups.get(title) ?? { title, statement, source: claim?.source, lines: [] };
    group.lines.push(line);
    groups.set(title, group);
  }
  return [...groups.values()];
}

function section(heading: string, paragraphs: readonly string[]): string[] {
  return paragraphs.length === 0 ? [] : [`## ${heading}`, ...paragraphs];
}

function summaryTable(groups: readonly Group[]): string {
  const rows = groups.map(({ title, lines }) => {
    const tight = lines.filter((line) => line.tight).length;
    return [asText(title), lines[0].kind, tallyText(lines), tight === 0 ? '' : `at ${tight} of ${lines.length}`];
  });
  return table(['Claim', 'Kind', 'Verdicts', 'Known to be tight'], rows);
}

function verdictTable(lines: readonly VerifyLine[]): string {
  const rows = lines.map((line) => {
    const cells = [
      titleOf(line),
      line.point,
      claimedText(line),
      briefly(line.achieved),
      marginText(line),
      verdictText(line),
    ];
    const method = line.file === undefined ? asText(line.method) : `[${asText(line.method)}](${line.file})`;
    return [...cells.map(asText), method];
  });
  return table(['Claim', 'Parameters', 'Claimed', 'Achieved', 'Margin', 'Verdict', 'How'], rows);
}

function statementTable(groups: readonly Group[], deep: boolean): string {
  const rows = groups.map((group) => [asText(group.statement), asText(group.source ?? ''), commandOf(group, deep)]);
  return table(['Statement', 'Source', 'Command'], rows);
}

function erratumText(group: Group, deep: boolean): string[] {
  const { title, statement, source, lines } = group;
  const found = lines.map(
    (line) => `- ${asText([`At ${line.point}: ${verdictText(line)}`, ...evidenceText(line)].join('; '))}`,
  );
  return [
    `### ${asText(title)}`,
    asText(`${source ? `${source}: ` : ''}${statement} ${lines[0].erratum}`),
    found.join('\n'),
    commandOf(group, deep),
  ];
}

function lacksProof({ kind, erratum }: VerifyLine, { lines }: Group): boolean {
  const isBound = kind === 'upper' || kind === 'tight' || kind === 'lower';
  return isBound && erratum === undefined && lines.every(({ verdict }) => verdict !== 'proved');
}

function whyUnproved({ title, lines: [{ open, detail, method }] }: Group): string {
  return `**${asText(title)}.** ${asText(open ?? detail ?? method)}`;
}

function notesOn(group: Group): string[] {
  if (lacksProof(group.lines[0], group)) return [];
  const notes = group.lines.flatMap((line) =>
    evidenceText(line).map((text) => `At ${line.point}: ${text.replace(/\.?$/, '.')}`),
  );
  const all = [...notes, group.lines[0].open].filter(Boolean);
  return all.length === 0 ? [] : [`**${asText(group.title)}.** ${asText(all.join(' '))}`];
}

function commandOf({ title }: Group, deep: boolean): string {
  const command = printable(commandLine(['verify', title, ...(deep ? ['--deep'] : [])]));
  return /[`|]/.test(command) ? asText(command) : `\`${command}\``;
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Users' text must not become markup, a link or HTML. */
function asText(text: string): string {
  return printable(text).replace(/[\\`*_[\]|~$&!]|<(?![= ])|^[#>+-](?![=\d])/g, '\\$&');
}
