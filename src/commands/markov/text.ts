import Fraction from 'fraction.js';
import { approximate } from '../../common/numbers.js';
import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { parseRatio } from '../../kernel/ratio.js';
import type { View } from '../command.js';
import { Exit } from '../exit.js';
import { pictureText, shortTable } from '../text.js';
import type { MarkovLine } from './rates.js';

const LONGEST_FRACTION = 24;
const DECIMALS = 9;

export const markovView: View<MarkovLine> = {
  all: (lines) =>
    [[rateTable(lines), ...new Set(lines.flatMap(notesOn))].join('\n'), ...lines.flatMap(policyBlock)].join('\n\n'),
  exit: ({ stopped }) => (stopped === undefined ? Exit.done : Exit.limit),
};

function rateTable(lines: readonly MarkovLine[]): string {
  const rows = lines.map((line) => [line.policy ?? 'optimal', settingText(line), rateText(line)]);
  return formatTable([['policy', 'parameters', 'cost per request'], ...rows]);
}

function settingText({ params: { chain: _, ...others } }: MarkovLine): string {
  return formatParams(others);
}

function rateText({ rate, lower, upper, estimate }: MarkovLine): string {
  const decimal = (exact: string, places: number): string => approximate(parseRatio(exact)).toFixed(places);
  if (estimate !== undefined) return `about ${decimal(estimate, 3)}`;
  if (upper === null) return 'unknown';
  if (rate === null) return `${new Fraction(lower).floor(DECIMALS)} to ${new Fraction(upper).ceil(DECIMALS)}`;
  if (!rate.includes('/')) return rate;
  return rate.length > LONGEST_FRACTION ? `~${decimal(rate, DECIMALS)}` : `${rate} (${decimal(rate, 4)})`;
}

function notesOn({ policy = 'optimal', rate, estimate, stopped }: MarkovLine): string[] {
  const notes = [
    rate?.includes('/') &&
      rate.length > LONGEST_FRACTION &&
      '~ marks an exact fraction too long to show; --json has it.',
    estimate !== undefined && '"about" marks the mean of random runs, which proves nothing.',
    stopped !== undefined && printable(`${policy} is not exact: ${stopped}.`),
  ];
  return notes.filter((note) => typeof note === 'string');
}

function policyBlock(line: MarkovLine): string[] {
  const { decisions, names = [], rate } = line;
  if (decisions === undefined) return [];
  const title = printable(
    `${rate === null ? 'A policy within that interval' : 'The optimal policy'} at ${settingText(line)}`,
  );
  if (decisions.length === 0) return [`${title} never has a choice to make.`];
  const nameOf = (request: number): string => names[request] ?? String(request);
  const onlyEvicts = decisions.every(
    ({ before, after, evicts }) => evicts !== undefined && !before.waiting?.length && !after.waiting?.length,
  );
  const rows = decisions.map(({ before, request, after, evicts = [] }) => [
    pictureText(before, nameOf),
    nameOf(request),
    onlyEvicts ? evicts.map(nameOf).join(' ') : pictureText(after, nameOf),
  ]);
  rows.sort((left, right) => left.join().localeCompare(right.join(), 'en', { numeric: true }));
  return [
    `${title}, wherever it has a choice:\n${shortTable(['holds', 'request', onlyEvicts ? 'evicts' : 'moves to'], rows)}`,
  ];
}
