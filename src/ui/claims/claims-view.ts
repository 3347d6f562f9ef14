import { briefly, claimedText, evidenceText, leanRows, marginText, recordedText } from '../../claims/line-text.js';
import type { CheckHeading, VerifyLine } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { clamp, positionOf, withDecimals } from '../draw/figures.js';
import { accent, atMost, dim, type Line, pad, type Size, type Span, strong, toned, wrap } from '../draw/line.js';
import { FRAME, fittedPanel, panel, sideBySide } from '../draw/panel.js';
import { type TextTable, tableLines, tableWidth, windowStart } from '../draw/table.js';
import type { JobRun } from '../shell/job-run.js';
import type { LineEditor } from '../shell/line-editor.js';
import { type Checklist, lineVerdict } from './checklist.js';

/** A claim shows the worst verdict among its checks. */
const WORST_FIRST = ['refuted', 'inconclusive', 'unrefuted', 'confirmed', 'proved', 'skipped'];
/** The share of the number line that finite values use. The far end stands for infinity. */
const FINITE_SHARE = 0.85;
const ROOM_FOR_LIST_AND_GRID = 80;
/** A narrower grid has only the parameters and the sign of each verdict. */
const ROOM_FOR_ALL_COLUMNS = 44;

export interface ListedClaim {
  readonly name: string;
  readonly paper: string;
  readonly shortName: string;
  readonly checks: readonly DescribedCheck[];
}

interface ClaimsState {
  readonly run?: JobRun;
  readonly checklist: Checklist;
  readonly claims: readonly ListedClaim[];
  /** The selected claim, and the selected row of its grid. */
  readonly claim?: ListedClaim;
  readonly row: number;
  readonly isInGrid: boolean;
  readonly filter: LineEditor;
  readonly isFiltering: boolean;
}

export function claimsView(state: ClaimsState, { width, height }: Size): Line[] {
  const { claim, checklist, run } = state;
  // A narrow screen gives all its width to the grid while the user is in it.
  if (claim && state.isInGrid && width < ROOM_FOR_LIST_AND_GRID) return claimPanels(state, claim, { width, height });
  const list = { width: clamp(Math.round(width * 0.28), 24, 40), height };
  const rest = { width: width - list.width, height };
  const total = checklist.headings.length;
  const badge = run && run.status !== 'running' ? run.badge() : dim(`${checklist.lines.length}/${total}`);
  const waiting = total > 0 ? 'No claim matches the filter.' : (run?.error ?? 'Reading the claims…');
  return sideBySide(
    panel(list, 'Claims', (inner) => listLines(state, inner), [badge]),
    claim ? claimPanels(state, claim, rest) : panel(rest, 'Claim', waiting),
  );
}

function listLines(state: ClaimsState, { width, height }: Size): Line[] {
  const { claims, claim: selected, checklist, filter, isFiltering } = state;
  const rows: Line[] = [];
  let focus = 0;
  for (const [index, claim] of claims.entries()) {
    if (claim.paper !== claims[index - 1]?.paper) rows.push([strong(claim.paper)]);
    const sign = signOf(claim, checklist);
    if (claim === selected) focus = rows.length;
    rows.push(
      claim === selected
        ? [toned('selected', pad(`▸${sign.text} ${claim.shortName}`, width))]
        : [' ', sign, ` ${claim.shortName}`],
    );
  }
  const search: Line[] =
    isFiltering || filter.text ? [[accent('/'), ...(isFiltering ? filter.line(width - 1) : [filter.text])]] : [];
  return [...search, ...rows.slice(windowStart(focus, rows.length, height - search.length))];
}

function signOf({ checks }: ListedClaim, checklist: Checklist): Span {
  const lines = checklist.linesOf(checks);
  const failure = lines.find(({ expected }) => !expected);
  if (failure === undefined && lines.length < checks.length) {
    return checks.some(({ heading }) => checklist.progressOf(heading)) ? accent('●') : dim('·');
  }
  const [worst] = lines.sort((left, right) => WORST_FIRST.indexOf(left.verdict) - WORST_FIRST.indexOf(right.verdict));
  const { text, tone } = lineVerdict(failure ?? worst);
  return toned(tone, text[0]);
}

function claimPanels({ checklist, row, isInGrid }: ClaimsState, claim: ListedClaim, size: Size): Line[] {
  const width = size.width - FRAME.width;
  const check = claim.checks[row];
  const line = checklist.lineOf(check.heading);
  const { statements, source = '' } = [check, ...claim.checks].find((each) => each.statements.length > 0) ?? check;
  const statement = [...wrap(statements.join(' '), width), ...wrap(source, width, 'dim')];
  const picture = check.floor || check.ceiling ? numberLine(check, checklist.achieved(check.heading), width) : [];

  const remark = check.heading.notInSource ? [dim('not in the source')] : [];
  const { lean } = [check, ...claim.checks].find(({ heading }) => heading.lean)?.heading ?? {};
  const theorem: Line[] = lean ? [[accent('Lean '), lean.theorem, dim(`  ${lean.covers}`)]] : [];
  const about = [
    ...atMost(statement, Math.floor(size.height / (size.height < 20 ? 5 : 4)) - theorem.length),
    ...theorem,
  ];
  const top = fittedPanel(size.width, claim.name, about, remark);
  const bottom = { ...size, height: Math.floor(size.height * 0.38) };
  const grid = { ...size, height: size.height - top.length - bottom.height };
  const place = `${row + 1}/${claim.checks.length}`;
  const result = atMost([...picture, ...findingLines(check, line, width)], bottom.height - FRAME.height);
  return [
    ...top,
    ...panel(grid, 'Grid', (inner) => gridLines(claim, checklist, row, inner), [
      isInGrid ? accent(`↑↓ ${place}`) : dim(place),
    ]),
    ...panel(bottom, check.heading.point || 'Result', result, line && [lineVerdict(line)]),
  ];
}

function gridLines({ checks }: ListedClaim, checklist: Checklist, selected: number, size: Size): Line[] {
  const headings = checks.map(({ heading }) => heading);
  const nameOf = ({ part }: CheckHeading, point: string): Line => [part && dim(`${part} `), point];
  const shortName = (heading: CheckHeading): Line => nameOf(heading, distinctPoint(heading, headings));
  if (size.width < ROOM_FOR_ALL_COLUMNS) {
    const rows = headings.map((heading) => {
      const { tone, text } = checklist.status(heading);
      return [[toned(tone, text[0])], shortName(heading)];
    });
    return tableLines({ rows, selected, flexible: [1] }, size);
  }
  const tableOf = (name: (heading: CheckHeading) => Line): TextTable => ({
    header: ['parameters', 'claim', 'best', 'verdict'],
    rows: headings.map((heading) => [name(heading), ...checklist.cells(heading).slice(1)]),
    selected,
    flexible: [0, 3],
  });
  const whole = tableOf((heading) => nameOf(heading, heading.point));
  return tableLines(tableWidth(whole) <= size.width ? whole : tableOf(shortName), size);
}

/** A check's parameters without those that all checks of its part share, so that rows which are cut short still differ. */
function distinctPoint({ part, point }: CheckHeading, all: readonly CheckHeading[]): string {
  const siblings = all.filter((other) => other.part === part).map((other) => other.point.split(' '));
  const distinct = point.split(' ').filter((word) => !siblings.every((words) => words.includes(word)));
  return distinct.join(' ') || point;
}

/** The theorems in Lean that a claim names, and an empty line. Nothing if it has none. */
export function leanLines({ checks }: ListedClaim, width: number): Line[] {
  const rows = leanRows(checks.map(({ heading }) => heading));
  if (rows.length === 0) return [];
  const theorems = rows.flatMap(([title, theorem, covers]) => wrap(`${title}: ${theorem}, for ${covers}`, width));
  return [...wrap('Theorems in Lean, which this run did not check:', width, 'dim'), ...theorems, []];
}

/** How the verdict was reached, and what the claim's file records about it. */
export function findingLines(check: DescribedCheck, line: VerifyLine | undefined, width: number): Line[] {
  const { heading, floor, ceiling } = check;
  if (line === undefined) return [[dim('No verdict yet.')]];
  const found =
    line.achieved === null || floor || ceiling ? '' : `found ${line.achieved}, claimed ${claimedText(heading)}`;
  const summary = [found, marginText(line), line.method].filter(Boolean).join('; ');
  return [summary, ...evidenceText(line), ...recordedText(line)].flatMap((text) => wrap(text, width));
}

/** The achieved ratio as a dot, between the claimed bounds as brackets, and a legend for each bound. */
function numberLine({ floor, ceiling }: DescribedCheck, achieved: string | null, width: number): Line[] {
  const marks = [floor?.value, achieved, ceiling?.value].map((text) => (text ? positionOf(text) : undefined));
  const finite = marks.filter((mark): mark is number => Number.isFinite(mark));
  const [low, high] = [Math.floor(Math.min(1, ...finite)), Math.max(2, ...finite)];
  const start = `${low} `;
  const cells = width - start.length - 1;
  const columnOf = (value: number): number =>
    value === Infinity ? cells - 2 : 1 + Math.round(((value - low) / (high - low)) * (cells - 3) * FINITE_SHARE);

  // Each bracket stands just outside its value, so that a ratio which meets both shows as [●].
  const [from, near, to] = marks.map((mark, index) => (mark === undefined ? undefined : columnOf(mark) + index - 1));
  const isAbove = to !== undefined && (marks[1] ?? 0) > (marks[2] ?? 0);
  const dot = isAbove ? Math.max(near ?? 0, to + 1) : near;
  const axis = Array.from({ length: cells }, (_, column): Span => {
    if (column === dot) return strong('●');
    if (column === from || column === to) return accent(column === from ? '[' : ']');
    return column > (from ?? -1) && column < (to ?? cells) ? accent('━') : dim('─');
  });
  const label = achieved === null ? '' : `achieved ${withDecimals(achieved, ceiling?.value ?? floor?.value)}`;
  const indent = clamp(start.length + (dot ?? 0) - Math.floor(label.length / 2), 0, width - label.length);
  return [
    [' '.repeat(indent), strong(label)],
    [dim(start), ...axis, dim('▸')],
    ...(floor ? [[accent('['), ` at least ${briefly(floor.value, achieved)} `, dim(floor.by)]] : []),
    ...(ceiling ? [[accent(']'), ` at most ${briefly(ceiling.value, achieved)} `, dim(ceiling.by)]] : []),
  ];
}
