import Fraction from 'fraction.js';
import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { roundedText } from '../../common/decimals.js';
import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import type { Picture } from '../../kernel/referee.js';
import { Exit, type View } from '../command.js';
import { isLong, numberText, pictureText, shortTable } from '../text.js';
import type { MarkovLine } from './rates.js';

const DECIMALS = 9;

export const markovView: View<MarkovLine> = {
  all: (lines) =>
    [[rateTable(lines), ...new Set(lines.flatMap(notesOn))].join('\n'), ...lines.flatMap(policyBlock)].join('\n\n'),
  exit: ({ stopped }) => (stopped === undefined ? Exit.done : Exit.limit),
};

function rateTable(lines: readonly MarkovLine[]): string {
  const rows = lines.map((line) => [
    line.policy ?? 'optimal',
    settingText(line),
    assuming(rateText(line), line.assumes),
  ]);
  return formatTable([['policy', 'parameters', `${lines[0]?.objective ?? 'cost'} per request`], ...rows]);
}

function settingText({ params: { chain: _, ...others } }: MarkovLine): string {
  return formatParams(others);
}

function rateText({ rate, lower, upper, estimate }: MarkovLine): string {
  if (estimate !== undefined) return `about ${roundedText(estimate, 3)}`;
  if (upper === null) return 'unknown';
  if (rate === null) return `${new Fraction(lower).floor(DECIMALS)} to ${new Fraction(upper).ceil(DECIMALS)}`;
  return numberText(rate, 4, DECIMALS);
}

function notesOn({ policy = 'optimal', rate, estimate, assumes, stopped }: MarkovLine): string[] {
  const notes = [
    rate !== null && isLong(rate) && '~ marks an exact fraction too long to show; --json has it.',
    estimate !== undefined && '"about" marks the mean of random runs, which proves nothing.',
    ...assumptionNotes(assumes).map((note) => `${printable(note)}.`),
    stopped !== undefined && printable(`${policy} is not exact: ${stopped}.`),
  ];
  return notes.filter((note) => typeof note === 'string');
}

function unevicted({ held }: Picture, request: number): string {
  return held.includes(request) ? 'nothing' : 'nothing, and bypasses';
}

function policyBlock(line: MarkovLine): string[] {
  const { decisions, names = [], rate } = line;
  if (decisions === undefined) return [];
  const which = rate === null ? 'A policy within that interval' : 'The optimal policy';
  const title = printable(`${which} at ${settingText(line)}`);
  if (decisions.length === 0) return [`${title} never has a choice to make.`];
  const nameOf = (request: number): string => names[request] ?? String(request);
  const onlyEvicts = decisions.every(
    ({ before, after, evicts }) => evicts !== undefined && !before.waiting?.length && !after.waiting?.length,
  );
  const rows = decisions.map(({ before, request, after, evicts = [] }) => [
    pictureText(before, nameOf),
    nameOf(request),
    onlyEvicts ? evicts.map(nameOf).join(' ') || unevicted(after, request) : pictureText(after, nameOf),
  ]);
  rows.sort((left, right) => left.join().localeCompare(right.join(), 'en', { numeric: true }));
  const header = ['holds', 'request', onlyEvicts ? 'evicts' : 'moves to'];
  return [`${title}, wherever it has a choice:\n${shortTable(header, rows)}`];
}
