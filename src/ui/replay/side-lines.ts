import { WORDS } from '../../common/objective-words.js';
import { hidesLoad } from '../../common/steps/step-picture.js';
import type { SideStep, Story, StorySide } from '../../common/steps/story.js';
import { fillLines } from '../../io/text/fill-lines.js';
import { widthOf } from '../../io/text/width.js';
import { withDecimals } from '../draw/figures.js';
import {
  accent,
  atMost,
  dim,
  type Line,
  lineWidth,
  pad,
  type Size,
  type Span,
  spread,
  strong,
  toned,
  wrap,
} from '../draw/line.js';
import { nameOf, namesOf } from './request-lines.js';
import { trackLines } from './track-lines.js';

/** A longer name has a slot of its own width. */
const WIDEST_SLOT = 8;
/** More rows of one block are drawn only where there is room to spare. */
const USUAL_ROWS = 4;

/** Where rows are scarce, the blocks get them in this order. */
const RANKS = ['outcome', 'held', 'waiting', 'parts', 'sentence', 'own', 'detail'] as const;

interface Block {
  readonly rank: (typeof RANKS)[number];
  readonly lines: readonly Line[];
  /** The line to keep if not all fit. By default the first. */
  readonly focus?: number;
}

interface SideLines {
  readonly lines: Line[];
  /** How many fields of the state got no row. */
  readonly hiddenFields: number;
}

/** One side's state after frame `time`, and what it did in that frame. */
export function sideLines(story: Story, side: StorySide, time: number, { width, height }: Size): SideLines {
  const blocks = blocksOf(story, side, time, width);
  const ranked = blocks.toSorted((left, right) => RANKS.indexOf(left.rank) - RANKS.indexOf(right.rank));
  const rows = new Map<Block, number>();
  let free = height;
  for (const most of [1, USUAL_ROWS, Infinity]) {
    for (const block of ranked.filter(({ rank }) => most > 1 || rank !== 'detail')) {
      const given = rows.get(block) ?? 0;
      const more = Math.min(free, Math.min(most, block.lines.length) - given);
      rows.set(block, given + more);
      free -= more;
    }
  }
  const fields = blocks.filter(({ rank, lines }) => rank !== 'sentence' && rank !== 'detail' && lines.length > 0);
  return {
    lines: blocks.flatMap((block) => cutTo(block, rows.get(block) ?? 0)),
    hiddenFields: fields.filter((block) => rows.get(block) === 0).length,
  };
}

/** The rows that `sideLines` needs to leave out nothing that matters. */
export function rowsNeeded(story: Story, side: StorySide, time: number, width: number): number {
  const blocks = blocksOf(story, side, time, width).filter(({ rank }) => rank !== 'detail');
  return blocks.reduce((sum, { lines }) => sum + Math.min(USUAL_ROWS, lines.length), 0);
}

function cutTo({ lines, focus = 0 }: Block, rows: number): Line[] {
  const first = Math.max(0, focus - rows + 1);
  const shown = atMost(lines.slice(first), rows);
  return shown.map((line, row) => (row === 0 && first > 0 ? [dim('…'), ...line] : line));
}

function blocksOf(story: Story, side: StorySide, time: number, width: number): Block[] {
  const { layout, frames, start } = story;
  const step = (frames[time] ?? start)[side];
  const outcome = time < 0 ? dim('start') : outcomeOf(story, step, side);
  const heading = spread([outcome], [dim(' total '), strong(withDecimals(step.total))], width);
  const fact = (rank: Block['rank'], label: string, text: string, hint?: string): Block => ({
    rank,
    lines: factLines(label, text, width, hint),
  });
  const deadlines = step.window.map(
    ({ request, dueIn }, place) => `${nameOf(story, request)} ${place === 0 ? 'due ' : ''}in ${dueIn}`,
  );
  return [
    { rank: 'outcome', lines: [heading] },
    ...(layout.shape === 'track' ? trackBlocks(story, step, time, width) : [slotBlock(story, step, width)]),
    { rank: 'held', lines: wrap(step.note ?? '', width) },
    fact('parts', 'loads', hidesLoad(step) ? namesOf(story, step.loads) : ''),
    fact('waiting', 'window', layout.hasWindow ? deadlines.join(', ') || 'empty' : ''),
    fact('waiting', 'lookahead', namesOf(story, step.lookahead)),
    ...step.own.map(({ label, text, hint }) => fact('own', label, text, hint)),
    { rank: 'sentence', lines: wrap(step.sentence, width) },
  ];
}

/** A dim label and its text, with the hint if that fits on the line. Nothing if there is no text. */
function factLines(label: string, text: string, width: number, hint?: string): Line[] {
  if (text === '') return [];
  const line = [dim(`${label} `), accent(text)];
  const hinted = [...line, hint && dim(` (${hint})`)];
  const fitting = [hinted, line].find((each) => lineWidth(each) <= width);
  if (fitting !== undefined) return [fitting];
  const indent = widthOf(label) + 1;
  if (indent > width / 2) return [[dim(label)], ...wrap(text, width, 'accent')];
  return wrap(text, width - indent, 'accent').map((part, row) => [dim(pad(row === 0 ? label : '', indent)), ...part]);
}

function outcomeOf({ objective }: Story, { cost, outcome }: SideStep, side: StorySide): Span {
  const { present } = WORDS[objective];
  if (outcome === 'hit') return { text: '✓ hit' };
  if (outcome === undefined && cost === '0') return dim(`${present} nothing`);
  const fault = outcome === 'fault' ? '✗ fault, ' : '';
  return toned(side === 'online' ? 'bad' : 'good', `${fault}${present} ${withDecimals(cost)}`);
}

/** The slots in brackets, with a plus on what has just come in, and then what a cache evicted if that fits. */
function slotBlock(story: Story, { slots, entered, loads, evictions, note }: SideStep, width: number): Block {
  if (slots.length === 0) return { rank: 'held', lines: note ? [] : [[dim('holds nothing')]] };
  const fresh = new Set([...entered, ...loads]);
  const slotWidth = slotWidthOf(story);
  const cells = slots.map((request) => {
    const name = request === null ? '' : nameOf(story, request);
    const padded = pad(name, Math.max(slotWidth, widthOf(name)));
    return request !== null && fresh.has(request) ? accent(`[+${padded} ]`) : `[ ${padded} ]`;
  });
  const lines: Line[] = fillLines(cells, (line) => lineWidth(line) <= width);
  const focus = lines.findIndex((line) => line.some((cell) => typeof cell !== 'string'));
  const last = [...lines[lines.length - 1], dim(' evicts '), namesOf(story, evictions)];
  const showsEvictions = evictions.length > 0 && lineWidth(last) <= width;
  return { rank: 'held', lines: showsEvictions ? lines.with(-1, last) : lines, focus: Math.max(0, focus) };
}

const slotWidths = new WeakMap<Story['witness'], number>();

/** One width for all, so that a slot stays where it is. */
function slotWidthOf(story: Story): number {
  const { witness, frames } = story;
  if (!slotWidths.has(witness)) {
    const requests = new Set(frames.flatMap(({ request }) => request ?? []));
    const widest = [...requests].reduce((most, request) => Math.max(most, widthOf(nameOf(story, request))), 1);
    slotWidths.set(witness, Math.min(WIDEST_SLOT, widest));
  }
  return slotWidths.get(witness) as number;
}

function trackBlocks(story: Story, step: SideStep, time: number, width: number): Block[] {
  const { layout, frames } = story;
  if (layout.shape !== 'track') return [];
  const { pointer, track, scale } = trackLines(layout, step, frames[time]?.request ?? null, width);
  const parts = step.parts.map(({ label, cost }) => (label === 'request' ? cost : `${label} ${cost}`));
  return [
    { rank: 'parts', lines: [pointer] },
    { rank: 'held', lines: [track] },
    { rank: 'detail', lines: [scale] },
    { rank: 'own', lines: factLines('servers', namesOf(story, step.held), width) },
    { rank: 'waiting', lines: wrap(parts.join(' + '), width) },
  ];
}
