import type { Story } from '../../../common/steps/story.js';
import type { StrategyTree } from '../strategy/tree.js';
import { treeNotes, treeWords } from '../strategy/tree-words.js';
import { type ExportTable, shownCells, type TableRow } from '../table.js';
import { sideName } from '../timeline/captions.js';
import { type Content, html, type Markup, scriptElement, trusted } from './markup.js';
import type { Widgets } from './widgets.js';

export const MOST_ROWS = 5000;

export function section(heading: string, ...content: Content[]): Markup {
  return html`<section><h2>${heading}</h2>${content}</section>\n`;
}

/** A section that the reader opens. */
export function folded(heading: string, ...content: Content[]): Markup {
  return html`<details class="fold"><summary>${heading}</summary>${content}</details>\n`;
}

export function notes(sentences: readonly string[]): Markup {
  return html`${sentences.map((sentence) => html`<p class="note">${sentence}</p>`)}`;
}

/** It scrolls sideways by itself on a narrow screen. */
export function tableHtml(table: ExportTable, label: string): Markup {
  const { heads, rows, alignment } = table;
  const rowOf = (row: TableRow): Markup => {
    const cells = shownCells(row).map((cell, column) => html`<td class="${alignment[column]}">${cell}</td>`);
    return html`<tr${row.ruled && html` class="ruled"`}>${cells}</tr>\n`;
  };
  const head = heads.map((text, column) => html`<th scope="col" class="${alignment[column]}">${text}</th>`);
  const cut = rows.length > MOST_ROWS ? [`Only the first ${MOST_ROWS} rows are shown. A CSV has them all.`] : [];
  return html`${notes(cut)}<div class="scroll" tabindex="0" role="region" aria-label="${label}"><table>
<thead><tr>${head}</tr></thead><tbody>\n${rows.slice(0, MOST_ROWS).map(rowOf)}</tbody></table></div>${notes(table.notes)}`;
}

/** A sweep's plot beside its table, whose rows are in the order of the entries. */
export function plotHtml(svg: string, table: ExportTable): Markup {
  return html`<div class="plot"><figure>${trusted(svg)}</figure><div>${tableHtml(table, 'Every result')}</div></div>`;
}

export function storyHtml(story: Story, limit: string | undefined): Markup {
  const sideNames = { online: sideName(story, 'online'), offline: sideName(story, 'offline') };
  const remarks = [story.clock, story.sampled && 'The steps are one sample of a randomized run.'];
  return html`${widget('story', { story, sideNames, limit })}${notes(remarks.filter((text) => typeof text === 'string'))}`;
}

export function treeHtml(tree: StrategyTree): Markup {
  const isCut = tree.nodes.some(({ sequel }) => sequel.kind === 'cut');
  const nodes = treeWords(tree);
  return html`<details class="fold"${isCut && html` open`}><summary>How to read and check it</summary>${notes(treeNotes(tree))}</details>
${widget('tree', nodes)}`;
}

function widget<Kind extends keyof Widgets>(kind: Kind, data: Widgets[Kind]): Markup {
  // With no < in it, the data cannot end its element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return html`<div data-widget="${kind}">${scriptElement(json, 'application/json')}
<noscript>This part of the page needs JavaScript.</noscript></div>`;
}
