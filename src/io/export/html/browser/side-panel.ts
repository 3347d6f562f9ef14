import { WORDS } from '../../../../common/objective-words.js';
import type { NameOfRequest } from '../../../../common/steps/own-state.js';
import { excursionStretches, hidesLoad } from '../../../../common/steps/step-picture.js';
import type { SideStep, StoryFrame, StorySide } from '../../../../common/steps/story.js';
import type { StoryWidget } from '../widgets.js';
import { type Child, element, shape } from './dom.js';

const MOST_SLOTS = 200;
/** The overhang of an excursion round the circle is a share of the track's length. */
const TRACK = { width: 400, height: 64, margin: 16, level: 38, overhang: 0.04 };
const MOST_TICKS = 16;

/** One side after a step, or without a frame at the start. */
export function sidePanel(
  { story, sideNames }: StoryWidget,
  side: StorySide,
  frame: StoryFrame | undefined,
  nameOf: NameOfRequest,
): HTMLElement {
  const { layout, objective } = story;
  const step = (frame ?? story.start)[side];
  const { slots, window, lookahead, evictions, own, note, parts } = step;
  const chips = (requests: readonly number[], look: string): Child[] =>
    requests.map((request) => element('span', `chip ${look}`, nameOf(request)));
  const deadlines = window.map(({ request, dueIn }) =>
    element(
      'span',
      `chip waiting ${dueIn === 1 ? 'due' : ''}`,
      nameOf(request),
      element('small', '', `due in ${dueIn}`),
    ),
  );
  const rows: [label: string, content: Child[]][] = [];
  if (layout.shape === 'cache') rows.push(['cache', slotsOf(step, nameOf)], ['evicted', chips(evictions, 'evicted')]);
  if (hidesLoad(step)) rows.push(['loaded', chips(step.loads, 'loaded')]);
  if (layout.shape === 'list') rows.push(['state', slotsOf(step, nameOf)]);
  if (layout.hasWindow) rows.push(['window', deadlines]);
  if (lookahead.length > 0) rows.push(['sees', chips(lookahead, 'waiting')]);
  if (note !== undefined) rows.push([slots.length > 0 ? 'note' : 'state', [note]]);
  for (const { label, text, hint } of own) {
    rows.push([label, [element('code', '', text), hint !== undefined && element('small', '', hint)]]);
  }
  if (parts.length > 1)
    rows.push([WORDS[objective].amount, [parts.map(({ label, cost }) => `${label}: ${cost}`).join(', ')]]);

  const total = element('span', 'total', `${WORDS[objective].past} `, element('b', '', step.total));
  const added = step.cost !== '0' && element('span', 'added', `+${step.cost}`);
  return element(
    'div',
    `side ${side}`,
    element('div', 'heading', element('h3', '', sideNames[side]), added, total),
    element('p', 'sentence', step.sentence),
    layout.shape === 'track' && trackOf(step, frame?.request ?? null, layout.length, layout.circular),
    element('dl', '', ...rows.flatMap(([label, content]) => [element('dt', '', label), element('dd', '', ...content)])),
  );
}

function slotsOf({ slots, loads, served }: SideStep, nameOf: NameOfRequest): Child[] {
  const lookOf = (page: number): string => {
    if (loads.includes(page)) return 'loaded';
    return served.includes(page) ? 'hit' : 'held';
  };
  const shown = slots
    .slice(0, MOST_SLOTS)
    .map((page) =>
      page === null ? element('span', 'chip free') : element('span', `chip ${lookOf(page)}`, nameOf(page)),
    );
  return [...shown, slots.length > MOST_SLOTS && `and ${slots.length - MOST_SLOTS} more`];
}

/** Servers as discs on a line, stacked where they share a position, and the request as a ring. */
function trackOf(step: SideStep, request: number | null, length: number, circular: boolean): Child {
  const { held, entered } = step;
  const { width, height, margin, level, overhang } = TRACK;
  const across = (position: number): number => margin + ((width - 2 * margin) * position) / Math.max(1, length - 1);
  const stride = Math.ceil(length / MOST_TICKS);
  const ticks = Array.from({ length: Math.ceil(length / stride) }, (_, tick) => tick * stride);
  const servers = held.map((position, index) => {
    const below = held.slice(0, index).filter((other) => other === position).length;
    const look = entered.includes(position) ? 'server moved' : 'server';
    return shape('circle', { class: look, cx: across(position), cy: level - 6 * below, r: 6 });
  });
  const excursion = excursionStretches(step, request, length, overhang * (length - 1)).map(([from, to]) =>
    shape('line', { class: 'excursion', x1: across(from), x2: across(to), y1: level, y2: level }),
  );
  const label = `Servers at ${held.join(', ')}`;
  return element(
    'div',
    'track',
    shape(
      'svg',
      { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label },
      shape('line', { x1: margin, x2: width - margin, y1: level, y2: level }),
      ...ticks.map((tick) => shape('text', { x: across(tick), y: height - 2 }, String(tick))),
      ...excursion,
      ...servers,
      request !== null && shape('circle', { class: 'request', cx: across(request), cy: level, r: 11 }),
    ),
    element(
      'small',
      '',
      `${label}, filled if just moved. The large ring is the request, and a thick line the excursion.${circular ? ` Position ${length} is 0.` : ''}`,
    ),
  );
}
