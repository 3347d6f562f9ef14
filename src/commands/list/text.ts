import { fillLines } from '../../io/text/fill-lines.js';
import { formatTable } from '../../io/text/table.js';
import type { Listed } from './listing.js';
import type { ListedParameter } from './parameters.js';

const HEADINGS = { problem: 'Problems', policy: 'Policies', adversary: 'Adversaries', claim: 'Claims' };
const INDENT = '  ';
const NARROWEST_SUMMARY = 30;

/** A table for each kind, with one example. */
export function overviewText(items: readonly Listed[]): string {
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const ofKind = items.filter((item) => item.kind === kind);
    if (ofKind.length === 0) return [];
    const example = ofKind.find((item) => item.example !== undefined)?.example;
    return [[heading, summaryTable(ofKind), example && `${INDENT}Example: ${example}`].filter(Boolean).join('\n')];
  });
  if (sections.length === 0) return '';
  return [...sections, '`worstcase list NAME` explains the parameters of one, with an example.'].join('\n\n');
}

export function detailsText({ kind, name, summary, problems, params, source, grids = [], example }: Listed): string {
  const lines = [
    `${name} (${kind})`,
    ...wrapped(summary, screenWidth() - INDENT.length).map((line) => INDENT + line),
    source && `${INDENT}Source: ${source}`,
    ...grids.map((grid) => `${INDENT}Tested at: ${grid}`),
    params.length > 0 && formatTable([['parameter', 'values', 'default', ''], ...params.map(parameterRow)], INDENT),
    ...(problems ?? []).map((problem) => `${INDENT}It takes the parameters of its problem: worstcase list ${problem}`),
    example && `${INDENT}Example: ${example}`,
  ];
  return lines.filter(Boolean).join('\n');
}

function summaryTable(items: readonly Listed[]): string {
  const room = screenWidth() - 2 * INDENT.length - Math.max(...items.map(({ name }) => name.length));
  const rows = items.flatMap(({ name, summary, params }) => {
    const usage = params.length === 0 ? '' : ` (${params.map(parameterUsage).join(' ')})`;
    const lines = wrapped(summary + usage, Math.max(NARROWEST_SUMMARY, room));
    return lines.map((line, index) => [index === 0 ? name : '', line]);
  });
  return formatTable(rows, INDENT);
}

/** `k`, `l=0` or `[pages]`. */
function parameterUsage({ name, required, default: value }: ListedParameter): string {
  if (value !== undefined) return `${name}=${value}`;
  return required ? name : `[${name}]`;
}

function parameterRow({ name, values, required, default: value = '-', help = '' }: ListedParameter): string[] {
  return [name, values, required ? 'required' : String(value), help];
}

/** In a pipe nothing is wrapped, so that `grep` finds whole entries. */
function screenWidth(): number {
  return process.stdout.columns || Infinity;
}

function wrapped(text: string, width: number): string[] {
  return fillLines(text.split(' '), (line) => line.join(' ').length < width).map((line) => line.join(' '));
}
