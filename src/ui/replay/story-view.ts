import { WORDS } from '../../common/objective-words.js';
import type { SideStep, Story, StorySide } from '../../common/steps/story.js';
import { fillLines } from '../../io/text/fill-lines.js';
import type { Layout } from '../../kernel/referee.js';
import { positionOf, withDecimals } from '../draw/figures.js';
import {
  accent,
  atMost,
  dim,
  type Line,
  labelled,
  lineWidth,
  type Size,
  type Span,
  spread,
  strong,
  toned,
  wrap,
} from '../draw/line.js';
import { FRAME, fittedPanel, panel, sideBySide } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import { nameOf, namesOf, requestLines } from './request-lines.js';

const SIDE_HEIGHT = 8;
const LEAST_PLOT_HEIGHT = 7;
const WIDEST_STEP = 4;
const LEAST_STEPS_PLOTTED = 24;
const LABEL_WIDTH = 10;

type Track = Extract<Layout, { shape: 'track' }>;

/** Below `header`: the requests, the two sides beside each other and, where there is room, their running costs. */
export function storyView(header: Line[], story: Story, time: number, { width, height }: Size): Line[] {
  const step = `step ${time + 1} of ${story.frames.length}`;
  const requests = fittedPanel(width, 'Requests', requestLines(story, time, width - FRAME.width), [step]);
  const rest = height - header.length - requests.length;
  const plot = { width, height: rest - SIDE_HEIGHT >= LEAST_PLOT_HEIGHT ? rest - SIDE_HEIGHT : 0 };
  const left = { width: Math.floor(width / 2), height: rest - plot.height };
  const right = { ...left, width: width - left.width };
  const other = story.versus ?? 'optimum';
  const sides = sideBySide(
    panel(
      left,
      story.policy,
      (inner) => sideLines(story, 'online', time, inner),
      story.sampled ? [dim('one run')] : [],
    ),
    panel(right, other, (inner) => sideLines(story, 'offline', time, inner)),
  );
  const legend = [toned('bad', '●'), ` ${story.policy}  `, toned('good', '○'), ` ${other}`];
  const title = `Running ${WORDS[story.objective].amount}s`;
  const costs = plot.height > 0 ? panel(plot, title, (inner) => costLines(story, time, inner), legend) : [];
  return [...header, ...requests, ...sides, ...costs];
}

function costLines({ frames }: Story, time: number, size: Size): Line[] {
  const horizon = Math.min(frames.length - 1, Math.max(time, LEAST_STEPS_PLOTTED));
  const last = frames.at(horizon);
  const plot = new Plot(Math.max(...[last?.online, last?.offline].map((step) => positionOf(step?.total ?? '1'))), size);
  const spacing = Math.min(WIDEST_STEP, (plot.columns - 1) / Math.max(1, horizon));
  for (let at = time; at >= 0; at -= Math.ceil(1 / spacing)) {
    plot.mark(at * spacing, positionOf(frames[at].offline.total), '○', 'good');
    plot.mark(at * spacing, positionOf(frames[at].online.total), '●', 'bad');
  }
  if (time >= 0) plot.label(time * spacing, String(time + 1));
  return plot.lines();
}

/** One side's state after frame `time`, and what it did in that frame. */
function sideLines(story: Story, side: StorySide, time: number, { width, height }: Size): Line[] {
  const { layout, frames, start } = story;
  const request = frames[time]?.request ?? null;
  const step: SideStep = frames[time]?.[side] ?? start[side];
  const named = (requests: readonly number[]): string => namesOf(story, requests);
  const fact = (label: string, text: string): Line[] => (text === '' ? [] : [labelled(label, LABEL_WIDTH, text)]);

  const waited = frames[time - 1]?.[side].waiting ?? [];
  const isDelayed = waited.length + step.waiting.length > 0;

  const isTrack = layout.shape === 'track';
  const facts = [
    ...(isDelayed ? fact('serves', named(step.served)) : []),
    ...(isTrack && step.left.length > 0 ? fact('moves', `${named(step.left)} → ${named(step.entered)}`) : []),
    ...(layout.shape === 'cache' ? fact('evicts', named(step.left)) : []),
    ...fact(layout.hasWindow ? 'window' : 'lookahead', named(step.waiting)),
  ];
  const held = isTrack
    ? [...trackLines(layout, step, request, width), ...fact('servers', named(step.held))]
    : slotLines(story, step, width);
  const state = [...held, ...wrap(step.note ?? '', width)];
  const outcome = time < 0 ? dim('start') : outcomeOf(story, step, request, side);
  const heading = spread([outcome], [dim('total '), strong(withDecimals(step.total))], width);
  return [heading, ...atMost(state, Math.max(1, height - 1 - facts.length)), ...facts];
}

function outcomeOf(
  { layout: { shape }, objective }: Story,
  { cost, waiting, entered }: SideStep,
  request: number | null,
  side: StorySide,
): Span {
  const { present } = WORDS[objective];
  const isFault = shape === 'cache' && (cost !== '0' || entered.length > 0);
  if (isFault || cost !== '0')
    return toned(side === 'online' ? 'bad' : 'good', `${isFault ? '✗ fault, ' : ''}${present} ${withDecimals(cost)}`);
  if (request === null || shape !== 'cache') return dim(`${present} nothing`);
  return waiting.length > 0 ? dim('no fault') : { text: '✓ hit' };
}

/** The held items in brackets, with a plus on those that have just come in. */
function slotLines(story: Story, { held, entered, note }: SideStep, width: number): Line[] {
  if (held.length === 0) return note ? [] : [[dim('holds nothing')]];
  const slots = held.map((request) => {
    const name = nameOf(story, request);
    return entered.includes(request) ? accent(`[+${name} ]`) : `[ ${name} ]`;
  });
  return fillLines(slots, (line) => lineWidth(line) <= width);
}

/** The request above the track, and on it the servers, with a ring where one has just left. */
function trackLines({ length, circular }: Track, step: SideStep, request: number | null, width: number): Line[] {
  const fitting = (width - 3) / Math.max(1, length - 1);
  const spacing = fitting >= 1 ? Math.floor(fitting) : fitting;
  const columnOf = (position: number): number => Math.round(position * spacing);
  const cells = Array.from({ length: columnOf(length - 1) + 1 }, (_, column): Span => {
    const servers = step.held.filter((position) => columnOf(position) === column).length;
    if (servers > 0) return accent(servers > 1 && servers < 10 ? String(servers) : '●');
    if (step.left.some((position) => columnOf(position) === column)) return { text: '○' };
    return dim(spacing >= 2 && column % spacing === 0 ? '┼' : '─');
  });
  const pointer: Line = request === null ? [] : [' '.repeat(columnOf(request) + 1), strong('▼')];
  const end = dim(circular ? '→' : ' ');
  return [pointer, [end, ...cells, end], spread([dim(' 0')], [dim(`${length - 1} `)], cells.length + 2)];
}
