import { claimedText, evidenceText, marginText } from '../../claims/line-text.js';
import type { VerifyLine } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { clamp } from '../draw/figures.js';
import { accent, atMost, dim, type Line, pad, type Size, type Span, strong, toned, wrap } from '../draw/line.js';
import { FRAME, fittedPanel, panel, sideBySide } from '../draw/panel.js';
import { tableLines, windowStart } from '../draw/table.js';
import type { JobRun } from '../shell/job-run.js';
import type { LineEditor } from '../shell/line-editor.js';
import { type Checklist, lineVerdict } from './checklist.js';
import { numberLine } from './number-line.js';

/** Verdicts, the most urgent first. A claim shows the most urgent one among its checks. */
const URGENCY = ['refuted', 'inconclusive', 'unrefuted', 'confirmed', 'proved', 'skipped'];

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
  const [worst] = lines.sort((left, right) => URGENCY.indexOf(left.verdict) - URGENCY.indexOf(right.verdict));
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
  const top = fittedPanel(size.width, claim.name, atMost(statement, Math.floor(size.height / 4)), remark);
  const bottom = { ...size, height: Math.floor(size.height * 0.38) };
  const grid = { ...size, height: size.height - top.length - bottom.height };
  const rows = claim.checks.map(({ heading }) => {
    const [point, ...cells] = checklist.cells(heading);
    return [[heading.part && dim(`${heading.part} `), ...point], ...cells];
  });
  const table = { header: ['parameters', 'claim', 'best', 'verdict'], rows, selected: row, flexible: [0, 3] };
  const place = `${row + 1}/${rows.length}`;
  const result = atMost([...picture, ...findingLines(check, line, width)], bottom.height - FRAME.height);
  return [
    ...top,
    ...panel(grid, 'Grid', (inner) => tableLines(table, inner), [isInGrid ? accent(`↑↓ ${place}`) : dim(place)]),
    ...panel(bottom, check.heading.point || 'Result', result, line && [lineVerdict(line)]),
  ];
}

/** How the verdict was reached, and what the claim's file records about it. */
export function findingLines(check: DescribedCheck, line: VerifyLine | undefined, width: number): Line[] {
  const { heading, floor, ceiling } = check;
  if (line === undefined) return [[dim('No verdict yet.')]];
  const found =
    line.achieved === null || floor || ceiling ? '' : `found ${line.achieved}, claimed ${claimedText(heading)}`;
  const summary = [found, marginText(line), line.method].filter(Boolean).join('; ');
  const recorded = line.verdict === 'inconclusive' ? line.open : line.erratum;
  return [summary, ...evidenceText(line), recorded ?? ''].flatMap((text) => wrap(text, width));
}
