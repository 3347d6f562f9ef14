import { dirname } from 'node:path';
import { evidenceText, resultCells, tallyText, verdictText } from '../../../claims/line-text.js';
import { labelOf, titleOf } from '../../../claims/verify-line.js';
import { allAssumed, assumptionNotes } from '../../../common/assumptions.js';
import type { Report } from '../../../common/progress.js';
import { type ReportGroup, type ReportRow, reportPage } from '../../../io/export/html/report-page.js';
import { capitalised } from '../../../io/export/words.js';
import { readSavedReport } from '../../../io/saved/saved-report.js';
import type { Budget } from '../../../kernel/budget.js';
import { isSettled } from '../../../settle/result.js';
import type { Exported } from '../exported.js';
import { withPlace } from '../with-place.js';
import { withAssets } from './assets.js';
import { checkedLine, type ReportLine, type ReportSetting } from './checked-report.js';

const REMARKS = [
  'A verdict holds at the parameters that were checked, and says nothing of others.',
  'For this page, the checker made every move of the saved evidence again, under the statement of its claim. A row marked unchecked is only copied from the saved run.',
];

/** The page of a run of `verify --out`, from the path of its saved report. */
export async function exportReport(
  path: string,
  options: Omit<ReportSetting, 'folder'>,
  budget: Budget,
  report: Report,
): Promise<Exported> {
  const { planned, checks } = await readSavedReport(path);
  const lines: ReportLine[] = [];
  for (const check of checks) {
    report({ stage: 'checking', done: lines.length / checks.length });
    try {
      lines.push(await checkedLine(check, { ...options, folder: dirname(path) }, budget));
    } catch (thrown) {
      throw withPlace(`cannot export ${path}: it is invalid at ${labelOf(check)}`, thrown);
    }
  }
  const assumes = allAssumed(lines);
  const missing = planned - lines.length;
  const summary = [
    `${lines.length} ${lines.length === 1 ? 'check' : 'checks'}: ${tallyText(lines, markedVerdict)}.`,
    missing > 0 && `The run ended early, without ${missing} of its ${planned} checks.`,
  ];
  const remarks = [...REMARKS, ...assumptionNotes(assumes).map((note) => `${capitalised(note)}.`)];
  const groups = [...new Set(lines.map(titleOf))].map((title) =>
    groupOf(
      title,
      lines.filter((line) => titleOf(line) === title),
    ),
  );
  const text = await withAssets(reportPage(groups, summary.filter(Boolean).join(' '), remarks));
  const copied = lines.filter(({ unchecked }) => unchecked !== undefined);
  const reasons = [...new Set(copied.map(({ unchecked }) => unchecked))];
  const unchecked = `${copied.length} of its ${lines.length} verdicts are only copied: ${reasons.slice(0, 3).join('; ')}`;
  return { params: {}, text, assumes, unchecked: copied.length === 0 ? undefined : unchecked };
}

function markedVerdict(line: ReportLine): string {
  return line.unchecked === undefined ? verdictText(line) : `${verdictText(line)} (unchecked)`;
}

function groupOf(title: string, lines: readonly ReportLine[]): ReportGroup {
  // A line that was checked has these from the claim itself.
  const { statement, source, erratum, note, open } =
    lines.find((line) => line.unchecked === undefined && isSettled(line)) ??
    lines.find((line) => line.statement !== undefined) ??
    lines[0];
  const paragraphs = [
    statement,
    source && `Source: ${source}`,
    erratum && `Erratum: ${erratum}`,
    note && `Note: ${note}`,
    open,
  ];
  return {
    title,
    paragraphs: paragraphs.filter((text): text is string => Boolean(text)),
    tally: tallyText(lines, markedVerdict),
    rows: lines.map(rowOf),
  };
}

function toneOf(line: ReportLine): ReportRow['tone'] {
  if (line.unchecked !== undefined || !isSettled(line)) return 'plain';
  return line.verdict === 'refuted' ? 'bad' : 'good';
}

function rowOf(line: ReportLine): ReportRow {
  const { point, verdict, method, unchecked, counterexample } = line;
  return {
    point,
    cells: [...resultCells(line).slice(0, -1), markedVerdict(line)],
    tone: toneOf(line),
    isRefuted: verdict === 'refuted',
    remarks: [method, ...evidenceText(line), ...(unchecked === undefined ? [] : [`unchecked, since ${unchecked}`])],
    counterexample,
  };
}
