import type { Story } from '../../../common/steps/story.js';
import { html, type Markup } from './markup.js';
import type { PageContent } from './page.js';
import { folded, notes, storyHtml } from './sections.js';

/** One part of one claim in a run of `verify`, in words. */
export interface ReportGroup {
  readonly title: string;
  /** The statement, its source, and any erratum or note. */
  readonly paragraphs: readonly string[];
  /** Such as `3 proved, 1 unrefuted (unchecked)`. */
  readonly tally: string;
  readonly rows: readonly ReportRow[];
}

export interface ReportRow {
  readonly point: string;
  /** Claimed, achieved, margin and verdict. */
  readonly cells: readonly string[];
  /** How the verdict is coloured. One that was not checked is `plain`. */
  readonly tone: 'good' | 'bad' | 'plain';
  readonly isRefuted: boolean;
  /** The method, any counterexample, and why the verdict is unchecked. */
  readonly remarks: readonly string[];
  readonly counterexample?: { readonly story: Story; readonly limit?: string };
}

const HEADS = ['parameters', 'claimed', 'achieved', 'margin', 'verdict', 'how'];

/** Claims with a refuted row come first, and are open. */
export function reportPage(groups: readonly ReportGroup[], summary: string, remarks: readonly string[]): PageContent {
  const sorted = [...groups.filter(isRefuted), ...groups.filter((group) => !isRefuted(group))];
  const body = html`${notes(remarks)}<div class="report">\n${sorted.map(groupHtml)}</div>`;
  return { title: 'Claims checked by verify', summary, body };
}

function isRefuted({ rows }: ReportGroup): boolean {
  return rows.some((row) => row.isRefuted);
}

function groupHtml(group: ReportGroup): Markup {
  const { title, paragraphs, tally, rows } = group;
  const isProved = rows.every(({ tone }) => tone === 'good');
  const tone = rows.find((row) => row.tone === 'bad')?.tone ?? (isProved ? 'good' : 'plain');
  const stories = rows.map(
    ({ point, counterexample: found }) =>
      found && folded(`Step through the counterexample at ${point}`, storyHtml(found.story, found.limit)),
  );
  return html`<details class="claim"${isRefuted(group) && html` open`}>
<summary><b>${title}</b> <span class="verdict ${tone}">${tally}</span></summary>
${paragraphs.map((text) => html`<p>${text}</p>`)}
<div class="scroll" tabindex="0" role="region" aria-label="${title}"><table>
<thead><tr>${HEADS.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
<tbody>\n${rows.map(rowHtml)}</tbody></table></div>${stories}</details>\n`;
}

function rowHtml({ point, cells, tone, remarks }: ReportRow): Markup {
  const values = cells
    .slice(0, -1)
    .map((cell, index) => html`<td class="l" data-head="${HEADS[index + 1]}">${cell}</td>`);
  const verdict = html`<td><span class="verdict ${tone}">${cells.at(-1)}</span></td>`;
  return html`<tr><td class="p">${point}</td>${values}${verdict}<td class="how">${notes(remarks)}</td></tr>\n`;
}
