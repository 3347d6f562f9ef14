import { Box } from 'ink';
import type { ReactNode } from 'react';
import { claimedText, evidenceText, marginText } from '../../claims/line-text.js';
import type { VerifyLine } from '../../claims/verify-line.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { clamp } from '../draw/figures.js';
import { accent, atMost, dim, type Line, pad, type Size, type Span, strong, toned, wrap } from '../draw/line.js';
import { FRAME, inside, Panel } from '../draw/panel.js';
import { tableLines, windowStart } from '../draw/table.js';
import { type Checklist, lineVerdict } from './checklist.js';
import type { Claim, ClaimsScreen } from './claims-screen.js';
import { numberLine } from './number-line.js';

/** From the one that most needs attention. A claim shows the first that any of its checks has. */
const URGENCY = ['refuted', 'inconclusive', 'unrefuted', 'confirmed', 'proved', 'skipped'];

export function claimsView(screen: ClaimsScreen, { width, height }: Size): ReactNode {
  const { claim, checks, checklist, work } = screen;
  const list = { width: clamp(Math.round(width * 0.28), 24, 40), height };
  const rest = { width: width - list.width, height };
  const badge = work && work.status !== 'running' ? work.badge() : dim(`${checklist.lines.length}/${checks.length}`);
  const waiting = checks.length > 0 ? 'No claim matches the filter.' : (work?.error ?? 'Reading the claims…');
  return (
    <Box>
      <Panel {...list} title="Claims" badge={[badge]} lines={listLines(screen, inside(list))} />
      {claim ? (
        detail(screen, claim, rest)
      ) : (
        <Panel {...rest} title="Claim" lines={wrap(waiting, inside(rest).width)} />
      )}
    </Box>
  );
}

function listLines(
  { claims, claim: selected, checklist, filter, isFiltering }: ClaimsScreen,
  { width, height }: Size,
): Line[] {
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

function signOf({ checks }: Claim, checklist: Checklist): Span {
  const lines = checks.flatMap(({ heading }) => checklist.lineOf(heading) ?? []);
  const failure = lines.find(({ expected }) => !expected);
  if (failure === undefined && lines.length < checks.length) {
    return checks.some(({ heading }) => checklist.progressOf(heading)) ? accent('●') : dim('·');
  }
  const [worst] = lines.sort((left, right) => URGENCY.indexOf(left.verdict) - URGENCY.indexOf(right.verdict));
  const { text, tone } = lineVerdict(failure ?? worst);
  return toned(tone, text[0]);
}

function detail({ checklist, row, isInGrid }: ClaimsScreen, claim: Claim, size: Size): ReactNode {
  const { width } = inside(size);
  const check = claim.checks[row];
  const line = checklist.lineOf(check.heading);
  const { statements, source = '' } = [check, ...claim.checks].find((each) => each.statements.length > 0) ?? check;
  const statement = atMost(
    [...wrap(statements.join(' '), width), ...wrap(source, width, 'dim')],
    Math.floor(size.height / 4),
  );
  const picture = check.floor || check.ceiling ? numberLine(check, checklist.achieved(check.heading), width) : [];

  const top = { ...size, height: statement.length + FRAME.height };
  const bottom = { ...size, height: Math.floor(size.height * 0.38) };
  const grid = { ...size, height: size.height - top.height - bottom.height };
  const rows = claim.checks.map(({ heading }) => {
    const [point, ...cells] = checklist.cells(heading);
    return [[heading.part && dim(`${heading.part} `), ...point], ...cells];
  });
  const table = { header: ['parameters', 'claim', 'best', 'verdict'], rows, selected: row, flexible: [0, 3] };
  const place = `${row + 1}/${rows.length}`;
  const standing = atMost([...picture, ...findingLines(check, line, width)], inside(bottom).height);
  return (
    <Box flexDirection="column">
      <Panel
        {...top}
        title={claim.name}
        badge={check.heading.notInSource ? [dim('not in the source')] : []}
        lines={statement}
      />
      <Panel
        {...grid}
        title="Grid"
        badge={[isInGrid ? accent(`↑↓ ${place}`) : dim(place)]}
        lines={tableLines(table, inside(grid))}
      />
      <Panel {...bottom} title={check.heading.point || 'Result'} badge={line && [lineVerdict(line)]} lines={standing} />
    </Box>
  );
}

/** How the verdict was reached, and what the claim's file records about it. */
export function findingLines(
  { heading, floor, ceiling }: DescribedCheck,
  line: VerifyLine | undefined,
  width: number,
): Line[] {
  if (line === undefined) return [[dim('No verdict yet.')]];
  const found =
    line.achieved === null || floor || ceiling ? '' : `found ${line.achieved}, claimed ${claimedText(heading)}`;
  const summary = [found, marginText(line), line.method].filter(Boolean).join('; ');
  const recorded = line.verdict === 'inconclusive' ? line.open : line.erratum;
  return [summary, ...evidenceText(line), recorded ?? ''].flatMap((text) => wrap(text, width));
}
