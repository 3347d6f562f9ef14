import Fraction from 'fraction.js';
import { WORDS } from '../../../common/objective-words.js';
import type { Story } from '../../../common/steps/story.js';
import { InputError } from '../../../kernel/errors.js';
import type { SavedValue } from '../saved-value.js';
import { AXIS_HEIGHT, axisOf, drawAxes, roundTicks } from '../svg/axes.js';
import { type Coordinates, Drawing, GREY, MARGIN, SMALL, textWidth } from '../svg/drawing.js';
import { Band, LABEL_WIDTH } from './band.js';
import { outcomeOf, requestsIn, SIDES, sideName, titleOf } from './captions.js';
import { type Lane, lanesOf } from './lanes.js';
import { ShortNames } from './short-names.js';

const WIDEST = 680;
const NARROWEST = 380;
const NARROWEST_COLUMN = 20;
const ROOMY_COLUMN = 40;
const ROOM = WIDEST - LABEL_WIDTH - MARGIN;
const WIDEST_NAME = 12;
const MOST_BANDS = 3;
const BAND_GAP = 14;
const CHART_HEIGHT = 130;
const LEGEND_HEIGHT = 34;
const MOST_POINTS = 500;

/**
 * Time runs to the right, and wraps into bands, one below another. A witness that needs too many bands gets a chart
 * of its costs and one band, which starts at step `from`.
 */
export function timelineSvg(story: Story, value: SavedValue, from = 1): string {
  const { frames, layout } = story;
  if (from > frames.length) throw new InputError(`--from ${from} is past the last step, which is ${frames.length}`);
  const first = from - 1;
  const widest = columnsOf(story, first, Math.floor(ROOM / NARROWEST_COLUMN) * MOST_BANDS);
  const perBand = Math.max(1, Math.floor(ROOM / widest.columnWidth));
  const isWhole = first === 0 && frames.length <= perBand * MOST_BANDS;
  const { names, requests, sides, columnWidth: needed } = isWhole ? widest : columnsOf(story, first, perBand);
  const end = first + requests.stacks.length;
  const columns = Math.ceil((end - first) / Math.ceil((end - first) / perBand));
  const roomy = Math.min(ROOMY_COLUMN, Math.floor((NARROWEST - LABEL_WIDTH - MARGIN) / columns));
  const columnWidth = Math.max(needed, roomy);
  const width = Math.max(NARROWEST, LABEL_WIDTH + columns * columnWidth + MARGIN);

  const drawing = new Drawing();
  let y = drawing.paragraph(MARGIN, width, `${titleOf(story)} ${outcomeOf(story, value)}`) + 6;
  if (!isWhole) y = drawTotals(drawing, story, y, width) + 6;
  for (let start = first; start < end; start += columns) {
    const band = new Band(drawing, story, { first: start, end: Math.min(end, start + columns), columnWidth }, y);
    band.header(requests, first);
    for (const [index, side] of SIDES.entries()) {
      band.heading(side);
      if (layout.shape === 'track') band.track(side, layout.length);
      for (const lane of sides[index]) band.lane(lane, first);
    }
    y = band.y + BAND_GAP;
  }
  const excerpt = isWhole ? [] : [`Steps ${from} to ${end} of ${frames.length} are shown.`];
  const notes = [...excerpt, ...legendOf(story, sides.flat()), ...names.key];
  y -= BAND_GAP / 2;
  if (notes.length > 0) y = drawing.paragraph(y, width, notes.join(' '), { fill: GREY, 'font-size': 10 });
  return drawing.finish(width, y + MARGIN, titleOf(story));
}

interface Columns {
  readonly names: ShortNames;
  readonly requests: Lane;
  readonly sides: readonly Lane[][];
  readonly columnWidth: number;
}

function columnsOf(story: Story, first: number, count: number): Columns {
  const frames = story.frames.slice(first, first + count);
  const names = new ShortNames(
    story.names,
    requestsIn({ ...story, frames: story.frames.slice(0, first + count) }),
    WIDEST_NAME,
  );
  const requests: Lane = {
    label: 'request',
    stacks: frames.map(({ request }) => [{ text: names.of(request), look: 'bold' }]),
  };
  const sides = SIDES.map((side) => lanesOf(story, frames, side, names));
  const cells = [requests, ...sides.flat()].flatMap(({ stacks }) => stacks.flat());
  const texts = new Set([String(first + frames.length), ...cells.map((cell) => cell?.text ?? '')]);
  const columnWidth = Math.max(NARROWEST_COLUMN, ...Array.from(texts, (text) => Math.ceil(textWidth(text)) + 8));
  return { names, requests, sides, columnWidth };
}

function legendOf({ layout, clock, frames }: Story, lanes: readonly Lane[]): string[] {
  const looks = new Set(lanes.flatMap(({ stacks }) => stacks.flat().map((cell) => cell?.look)));
  const hasQueue = frames.some(({ online }) => online.own.some(({ hint }) => hint !== undefined));
  const wraps = layout.shape === 'track' && layout.circular;
  return [
    looks.has('new') && 'Black: loaded in this step.',
    lanes.some(({ label, stacks }) => label === 'loaded' && stacks.flat().some((cell) => cell?.look === 'bold')) &&
      'A step that evicts a page it has just loaded lists all its loads.',
    looks.has('waiting') &&
      (layout.hasWindow
        ? 'In the window, b:2 is due when the second request from now arrives.'
        : 'Waiting: seen but not yet served.'),
    looks.has('own') && `Small type: the policy's own state${hasQueue ? ', with the oldest page on top' : ''}.`,
    layout.shape === 'track' &&
      'Positions run upward. Ring: the request. Bars: servers, black where one has just arrived. Dotted: the excursion.',
    clock !== undefined && `${clock} A step pays move + excursion + 1.`,
    wraps && `The track is a circle: position ${layout.length} is 0.`,
  ].filter((sentence) => sentence !== false);
}

/** Both running costs over a witness that is too long to draw step by step. Returns the height at which it ends. */
function drawTotals(drawing: Drawing, story: Story, top: number, width: number): number {
  const { frames, witness } = story;
  const box = { left: LABEL_WIDTH, right: width - 24, top: top + 14, bottom: top + 14 + CHART_HEIGHT };
  const stride = Math.ceil(frames.length / MOST_POINTS);
  const times = [...frames.keys()].filter((time) => time % stride === 0 || time === frames.length - 1);
  const totals = SIDES.map((side) => times.map((time) => new Fraction(frames[time][side].total).valueOf()));
  const x = axisOf('t', roundTicks(0, frames.length, 1), box.left, box.right);
  const y = axisOf(
    `total ${WORDS[story.objective].amount}`,
    roundTicks(0, Math.max(...totals.flat())),
    box.bottom,
    box.top,
  );
  drawAxes(drawing, box, x, y);

  if (witness.cycle.length > 0) {
    const start = x.at(witness.prefix.length);
    // It leaves a gap for the legend.
    const dotted = { 'stroke-dasharray': '1 2' };
    drawing.vertical(start, box.top - 10, box.top + 4, dotted);
    drawing.vertical(start, box.top + LEGEND_HEIGHT, box.bottom, dotted);
    const isLate = start > (box.left + box.right) / 2;
    drawing.text(start + (isLate ? -4 : 4), box.top - 7, 'the cycle starts', {
      ...SMALL,
      'text-anchor': isLate ? 'end' : 'start',
    });
  }
  for (const [index, side] of SIDES.entries()) {
    const style = { 'stroke-width': 1.4, 'stroke-dasharray': side === 'offline' ? '5 3' : undefined };
    const points = times.map((time, at): Coordinates => [x.at(time + 1), y.at(totals[index][at])]);
    drawing.line(style, [box.left, box.bottom], ...points);
    const level = box.top + 12 + index * 14;
    drawing.horizontal(box.left + 10, box.left + 34, level, style);
    drawing.text(box.left + 40, level, sideName(story, side));
  }
  return box.bottom + AXIS_HEIGHT;
}
