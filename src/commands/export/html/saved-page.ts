import { witnessText } from '../../../common/notation/lasso-formula.js';
import type { ExportedEntry } from '../../../io/export/exported-entry.js';
import { type Content, html } from '../../../io/export/html/markup.js';
import type { PageContent } from '../../../io/export/html/page.js';
import {
  folded,
  MOST_ROWS,
  notes,
  plotHtml,
  section,
  storyHtml,
  tableHtml,
  treeHtml,
} from '../../../io/export/html/sections.js';
import { commonName, savedValue, valueSentence } from '../../../io/export/saved-value.js';
import { type SweepResults, sweepOf, sweptParameter, traceNotes } from '../../../io/export/sweep/sweep.js';
import { sweepGrid } from '../../../io/export/sweep/sweep-grid.js';
import { sweepSvg } from '../../../io/export/sweep/sweep-svg.js';
import { sweepTable } from '../../../io/export/sweep/sweep-tables.js';
import type { ExportTable } from '../../../io/export/table.js';
import { capitalised, paramsText, shorten } from '../../../io/export/words.js';
import type { Budget } from '../../../kernel/budget.js';
import { InputError } from '../../../kernel/errors.js';
import { type Supplied, savedStatement } from '../../../registry/saved-statement.js';
import { markovRules } from '../markov-rules.js';
import { savedPlayerRules, savedSourceRules, savedTree } from '../strategy/saved-game.js';
import { pageStory } from './page-story.js';

const MOST_POSITIONS = 3000;
const WIDEST_WITNESS = 200;
const MOST_SUBJECTS_IN_TITLE = 4;

interface PageOptions {
  readonly turns?: number;
  readonly seed: number;
}

/** The page of a saved file. `codeFor` gives the user's code that was supplied for an entry. */
export async function savedPage(
  entries: readonly ExportedEntry[],
  options: PageOptions,
  codeFor: (exported: ExportedEntry) => Supplied,
  budget: Budget,
): Promise<PageContent> {
  const [first] = entries;
  if (options.turns !== undefined && first.entry.witness === undefined) {
    throw new InputError('--turns is for a witness, and it holds none');
  }
  if (entries.length > 1 || first.entry.kind === 'trace' || first.entry.kind === 'markov') {
    return sweepPage(entries, codeFor, budget);
  }
  const about = { title: first.subject, summary: `${paramsText(first.params)}. ${valueSentence(savedValue(first))}` };
  const show = first.entry.kind === 'game' ? gameSections : witnessSections;
  return { ...about, body: await show(first, codeFor(first), budget, options) };
}

async function witnessSections(
  exported: ExportedEntry,
  supplied: Supplied,
  budget: Budget,
  options: PageOptions,
): Promise<Content> {
  const { entry, unchecked } = exported;
  if (entry.witness === undefined && entry.formula === undefined)
    return notes(['The file holds no witness to step through.']);
  const story = pageStory(entry, await savedStatement(entry, supplied), options, budget);
  const requests = notes([`Requests: ${shorten(witnessText(entry, entry.names) ?? '', WIDEST_WITNESS) || 'none'}`]);
  if (story === undefined)
    return [requests, notes(['This witness is too long to step through. --to trace writes it out.'])];
  const hasLimit = story.witness.cycle.length > 0 && !entry.observed && unchecked === undefined;
  return [storyHtml(story, hasLimit ? entry.lower : undefined), requests];
}

async function gameSections(exported: ExportedEntry, supplied: Supplied, budget: Budget): Promise<Content> {
  const tree = await savedTree(exported, supplied, MOST_POSITIONS, budget);
  const source = await savedSourceRules(exported, supplied);
  const rules = await savedPlayerRules(exported, supplied, MOST_ROWS, budget);
  const tableSection = (heading: string, table?: ExportTable): Content =>
    table && section(heading, tableHtml(table, heading));
  return [
    tree && section("The adversary's strategy", treeHtml(tree)),
    tableSection("The adversary's random source", source),
    tableSection("The policy's rules", rules),
  ];
}

async function sweepPage(
  entries: readonly ExportedEntry[],
  codeFor: (exported: ExportedEntry) => Supplied,
  budget: Budget,
): Promise<PageContent> {
  const sweep = sweepOf(entries);
  const { points, fixed } = sweep;
  const swept = sweptParameter(sweep);
  const subjects = [...new Set(points.map(({ subject }) => subject))];
  const who = subjects.length > MOST_SUBJECTS_IN_TITLE ? `${subjects.length} policies` : subjects.join('; ');
  const name = capitalised(commonName(points.map(({ value }) => value)) ?? 'ratio');

  const decisions: Content[] = [];
  for (const exported of entries.filter(({ unchecked }) => unchecked === undefined)) {
    const table = await markovRules(exported, codeFor(exported), budget);
    const heading = `The best policy at ${paramsText(exported.params)}`;
    if (table !== undefined) decisions.push(folded(heading, tableHtml(table, heading)));
  }
  const setting = [paramsText(fixed) && `${paramsText(fixed)}.`, ...traceNotes(points)];
  const hasEvidence = entries.some(({ entry }) => entry.witness !== undefined || entry.kind === 'game');
  return {
    title: `${name}${swept === undefined ? '' : ` by ${swept}`}: ${who}`,
    summary: setting.join(' '),
    body: [
      plotOrTable(sweep, setting),
      swept !== undefined && folded('As a grid', tableHtml(sweepGrid(sweep), 'The results as a grid')),
      decisions,
      hasEvidence && notes(['With --entry N, export makes a page of the witness or strategy of one entry.']),
    ],
  };
}

/** The table leaves out the notes that the page has `said` already. */
function plotOrTable(sweep: SweepResults, said: readonly string[]): Content {
  const { heads, rows, alignment, notes: all } = sweepTable(sweep);
  const remarks = all.filter((note) => !said.includes(note));
  const numbered = rows.map(({ cells }, index) => ({ cells: [String(index + 1), ...cells] }));
  const table = { heads: ['entry', ...heads], rows: numbered, alignment: `r${alignment}`, notes: remarks };
  if (sweptParameter(sweep) === undefined) return tableHtml(table, 'Every result');
  try {
    return plotHtml(sweepSvg(sweep, { forPage: true }), table);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return html`${notes([`There is no plot: ${thrown.message}.`])}${tableHtml(table, 'Every result')}`;
  }
}
