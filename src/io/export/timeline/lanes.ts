import { WORDS } from '../../../common/objective-words.js';
import { hidesLoad } from '../../../common/steps/step-picture.js';
import type { SideStep, Story, StoryFrame, StorySide } from '../../../common/steps/story.js';
import { numberText, shorten, wrap } from '../words.js';
import { paidText } from './captions.js';
import type { ShortNames } from './short-names.js';

const MOST_SLOTS = 16;
const MOST_STACKED = 6;
const NOTE_WIDTH = 18;
const MOST_OWN_ROWS = 8;
const WIDEST_OWN = 8;
const WIDEST_LABEL = 10;

export interface Cell {
  readonly text: string;
  readonly look?: 'held' | 'new' | 'waiting' | 'faint' | 'bold' | 'own';
}

/** A labelled row of the timeline, such as "cache" or "paid". Each step has a stack of cells, in which a gap is an empty row. */
export interface Lane {
  readonly label: string;
  readonly stacks: readonly (readonly (Cell | undefined)[])[];
}

/** All that one side shows as text. A track's servers are drawn apart from these. */
export function lanesOf(story: Story, frames: readonly StoryFrame[], side: StorySide, names: ShortNames): Lane[] {
  const { layout, objective } = story;
  const steps = frames.map((frame) => frame[side]);
  const lane = (label: string, stackOf: (step: SideStep) => Lane['stacks'][number]): Lane => ({
    label,
    stacks: steps.map(stackOf),
  });
  const requests = (list: readonly number[], look: Cell['look'], most = MOST_STACKED): Cell[] => {
    const shown = list.length > most ? list.slice(0, most - 1) : list;
    const rest: Cell[] = list.length > most ? [{ text: `+${list.length - shown.length}`, look: 'faint' }] : [];
    return [...shown.map((request) => ({ text: names.of(request), look })), ...rest];
  };

  const lanes: Lane[] = [];
  if (layout.shape === 'list') lanes.push(lane('state', ({ held }) => requests(held, 'held', MOST_SLOTS)));
  if (layout.shape === 'cache') {
    const fits = steps.every(({ slots }) => slots.length <= MOST_SLOTS);
    if (fits) lanes.push(lane('cache', (step) => slotCells(step, names)));
    lanes.push(lane('loaded', (step) => requests(!fits || hidesLoad(step) ? step.loads : [], fits ? 'bold' : 'new')));
    lanes.push(
      lane('evicted', ({ evictions }) => requests(evictions, 'faint')),
      lane('bypassed', ({ bypassed }) => requests(bypassed, 'faint')),
    );
  }
  const deadlines = ({ window }: SideStep): Cell[] =>
    requests(
      window.map(({ request }) => request),
      'waiting',
    ).map((cell, place) => (cell.look === 'waiting' ? { ...cell, text: `${cell.text}:${window[place].dueIn}` } : cell));
  const part = (label: string): Lane =>
    lane(label, ({ parts }) => parts.flatMap((each) => (each.label === label ? { text: numberText(each.cost) } : [])));
  lanes.push(
    lane(layout.shape === 'note' ? 'state' : 'note', noteCells),
    lane('window', deadlines),
    lane(layout.hasWindow ? 'ahead' : 'waiting', ({ lookahead }) => requests(lookahead, 'waiting')),
    ...ownLanes(steps),
    ...(layout.shape === 'track' ? [part('move'), part('excursion')] : []),
    lane(WORDS[objective].past, (step) => [{ text: paidText(step), look: 'bold' }]),
    lane('total', ({ total }) => [{ text: numberText(total) }]),
  );
  return lanes;
}

function noteCells({ note }: SideStep): Cell[] {
  if (note === undefined) return [];
  const lines = wrap(note, NOTE_WIDTH);
  return (lines.length > MOST_STACKED ? [...lines.slice(0, MOST_STACKED - 1), '…'] : lines).map((text) => ({ text }));
}

function slotCells({ slots, loads }: SideStep, names: ShortNames): (Cell | undefined)[] {
  return slots.map((page) =>
    page === null ? undefined : { text: names.of(page), look: loads.includes(page) ? 'new' : 'held' },
  );
}

/** A lane for each part of the policy's own state that is small enough to be shown whole. */
function ownLanes(steps: readonly SideStep[]): Lane[] {
  const labels = new Set(steps.flatMap(({ own }) => own.map(({ label }) => label)));
  const isSmall = (words: readonly string[]): boolean =>
    words.length <= MOST_OWN_ROWS && words.every(({ length }) => length <= WIDEST_OWN);
  return [...labels].flatMap((label) => {
    const columns = steps.map(({ own }) => own.find((line) => line.label === label)?.text.split(' ') ?? []);
    if (!columns.every(isSmall)) return [];
    return {
      label: shorten(label, WIDEST_LABEL),
      stacks: columns.map((words) => words.map((text): Cell => ({ text, look: 'own' }))),
    };
  });
}
