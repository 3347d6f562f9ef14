import Fraction from 'fraction.js';
import type { Story } from '../../../common/steps/story.js';
import { AXIS_HEIGHT, axisOf, drawAxes, roundTicks } from '../svg/axes.js';
import { type Coordinates, type Drawing, SMALL } from '../svg/drawing.js';
import { LABEL_WIDTH } from './band.js';
import { SIDES, sideName } from './captions.js';

const HEIGHT = 130;
const LEGEND_HEIGHT = 34;
const MOST_POINTS = 500;

/** Both running costs over a witness that is too long to draw step by step. Returns the height at which it ends. */
export function drawTotals(drawing: Drawing, story: Story, top: number, width: number): number {
  const { frames, witness } = story;
  const box = { left: LABEL_WIDTH, right: width - 24, top: top + 14, bottom: top + 14 + HEIGHT };
  const stride = Math.ceil(frames.length / MOST_POINTS);
  const times = [...frames.keys()].filter((time) => time % stride === 0 || time === frames.length - 1);
  const totals = SIDES.map((side) => times.map((time) => new Fraction(frames[time][side].total).valueOf()));
  const x = axisOf('t', roundTicks(0, frames.length, 1), box.left, box.right);
  const y = axisOf('total cost', roundTicks(0, Math.max(...totals.flat())), box.bottom, box.top);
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
