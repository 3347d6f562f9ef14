import { WORDS } from '../../../common/objective-words.js';
import { hidesLoad } from '../../../common/steps/step-picture.js';
import type { SideStep, Story } from '../../../common/steps/story.js';
import { asTypeset, type LatexRow, latexTable, latexText } from '../latex.js';
import type { SavedValue } from '../saved-value.js';
import { numberText, shorten } from '../words.js';
import { outcomeOf, paidText, partName, requestsIn, SIDES, sideName, startsPart, titleOf } from './captions.js';
import { ShortNames } from './short-names.js';

/** A longer state wraps in a column of fixed width. */
const WIDEST_STATE = 14;
const WRAPPED_COLUMN = 'p{0.17\\linewidth}';
const MOST_ITEMS = 16;
const WIDEST_NOTE = 80;
const WIDEST_HEAD = 26;
const WIDEST_NAME = 8;

export function timelineTex(story: Story, value: SavedValue): string {
  const { frames } = story;
  const names = new ShortNames(story.names.map(asTypeset), requestsIn(story), WIDEST_NAME);
  const hasPhases = frames[0].phase !== undefined;
  const hasCycle = story.witness.cycle.length > 0;
  const states = frames.map((frame) => SIDES.map((side) => stateCell(frame[side], names, story)));
  const wraps = states.some((pair) => pair.some(({ width }) => width > WIDEST_STATE));

  const rows = frames.map((frame, time): LatexRow => {
    const ruled = startsPart(frames, time);
    const cells = [
      ...(hasCycle ? [ruled && frame.part !== 'end' ? partName(frame) : ''] : []),
      ...(hasPhases ? [frame.phase === frames[time - 1]?.phase ? '' : String(frame.phase ?? '')] : []),
      frame.request === null ? '' : String(time + 1),
      latexText(names.of(frame.request)),
      ...SIDES.flatMap((side, index) => [
        states[time][index].latex,
        ...[
          story.layout.shape === 'track' ? splitText(frame[side]) : paidText(frame[side]),
          numberText(frame[side].total),
        ].map(latexText),
      ]),
    ];
    return { cells, ruled, lines: Math.ceil(Math.max(1, ...states[time].map(({ width }) => width)) / WIDEST_STATE) };
  });

  const lead = [...(hasCycle ? [''] : []), ...(hasPhases ? ['phase'] : []), '$t$', 'request'];
  const stateHead = { cache: 'cache', track: 'servers', list: 'state', note: 'state' }[story.layout.shape];
  const sideHeads = SIDES.map(
    (side) => `\\multicolumn{3}{|c}{${latexText(shorten(asTypeset(sideName(story, side)), WIDEST_HEAD))}}`,
  );
  const heads = [
    [...lead.map(() => ''), ...sideHeads],
    [...lead, ...SIDES.flatMap(() => [stateHead, WORDS[story.objective].past, 'total'])],
  ];
  const columns = `${hasCycle ? 'l' : ''}${hasPhases ? 'r' : ''}rc${`|${wraps ? WRAPPED_COLUMN : 'l'}rr`.repeat(2)}`;
  const notes = [titleOf(story), outcomeOf(story, value), ...legendOf(story), ...names.key];
  return latexTable(columns, heads, rows, notes);
}

function splitText({ parts }: SideStep): string {
  return parts.map(({ cost }) => cost).join('+');
}

function stateCell(step: SideStep, names: ShortNames, { layout }: Story): { latex: string; width: number } {
  const { slots, entered, loads, evictions, bypassed, waiting, window, note } = step;
  const held = slots.filter((request) => request !== null);
  const list = (requests: readonly number[]): string[] => [
    ...requests.slice(0, MOST_ITEMS).map(names.of),
    ...(requests.length > MOST_ITEMS ? ['…'] : []),
  ];
  // In a long cache, what is new comes first so that it is not cut off.
  const order = held.length > MOST_ITEMS && layout.shape === 'cache' ? [...new Set([...entered, ...held])] : held;
  const items = list(order);
  const withDeadline = (name: string, place: number): string =>
    place < Math.min(window.length, MOST_ITEMS) ? `${name}:${window[place].dueIn}` : name;
  const others = [
    ...(evictions.length > 0 ? [`(${list(evictions).join(' ')})`] : []),
    ...(waiting.length > 0 ? [`[${list(waiting).map(withDeadline).join(' ')}]`] : []),
    ...(hidesLoad(step) ? [`loads ${list(loads).join(' ')}`] : []),
    ...(bypassed.length > 0 ? [`bypasses ${list(bypassed).join(' ')}`] : []),
    ...(note === undefined ? [] : [shorten(note, WIDEST_NOTE)]),
  ];
  const marked = items.map((item, at) =>
    entered.includes(order[at]) ? `\\textbf{${latexText(item)}}` : latexText(item),
  );
  const latex = [...marked, ...others.map(latexText)].join(' ');
  const width = [...items, ...others].join(' ').length;
  return { latex: width > WIDEST_STATE ? `\\raggedright ${latex}` : latex, width };
}

function legendOf({ frames, clock }: Story): string[] {
  const occurs = (field: 'entered' | 'evictions' | 'waiting' | 'window'): boolean =>
    frames.some((frame) => SIDES.some((side) => frame[side][field].length > 0));
  return [
    occurs('entered') && 'Bold: new in this step.',
    occurs('evictions') && 'In parentheses: evicted.',
    occurs('waiting') && 'In brackets: seen but not yet served.',
    occurs('window') && 'There, b:2 is due when the second request from now arrives.',
    clock !== undefined && `${clock} A step pays move + excursion + 1.`,
  ].filter((sentence) => sentence !== false);
}
