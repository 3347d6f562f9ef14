import { briefly } from '../../claims/line-text.js';
import { WORDS } from '../../common/objective-words.js';
import type { Story } from '../../common/steps/story.js';
import { positionOf } from '../draw/figures.js';
import { dim, type Line, type Size, toned } from '../draw/line.js';
import { panel, sideBySide } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';

const WIDEST_STEP = 4;
const LEAST_STEPS_PLOTTED = 24;
const LEAST_WIDTH_FOR_TWO = 100;

/** The running costs up to frame `time`. With a `limit`, the running ratio comes first. */
export function runningPlots(story: Story, time: number, size: Size, limit?: string): Line[] {
  const legend = [toned('bad', '●'), ` ${story.policy}  `, toned('good', '○'), ` ${story.versus ?? 'optimum'}`];
  const costs = (outer: Size): Line[] =>
    panel(outer, `Running ${WORDS[story.objective].amount}s`, (inner) => costLines(story, time, inner), legend);
  if (limit === undefined) return costs(size);

  const badge = limit === 'inf' ? [] : [dim(`╌╌ limit ${briefly(limit)}`)];
  const ratio = (outer: Size): Line[] =>
    panel(outer, 'Running ratio', (inner) => ratioLines(story, time, inner, limit), badge);
  if (size.width < LEAST_WIDTH_FOR_TWO) return ratio(size);
  const half = Math.floor(size.width / 2);
  return sideBySide(ratio({ ...size, width: half }), costs({ ...size, width: size.width - half }));
}

function costLines({ frames }: Story, time: number, size: Size): Line[] {
  const last = frames.at(horizonOf(frames.length, time));
  const plot = new Plot(Math.max(...[last?.online, last?.offline].map((step) => positionOf(step?.total ?? '1'))), size);
  for (const [at, column] of columnsOf(plot, frames.length, time)) {
    plot.mark(column, positionOf(frames[at].offline.total), '○', 'good');
    plot.mark(column, positionOf(frames[at].online.total), '●', 'bad');
  }
  return plot.lines();
}

function ratioLines({ frames }: Story, time: number, size: Size, limit: string): Line[] {
  const ratios = frames.slice(0, horizonOf(frames.length, time) + 1).map(({ ratio }) => positionOf(ratio ?? 'inf'));
  const top = [...ratios, positionOf(limit)].reduce(
    (most, value) => (value < Infinity ? Math.max(most, value) : most),
    1,
  );
  const plot = new Plot(top, size);
  if (limit !== 'inf') plot.join([0, positionOf(limit)], [plot.columns - 1, positionOf(limit)], '╌', 'dim');
  for (const [at, column] of columnsOf(plot, frames.length, time)) {
    if (frames[at].ratio !== null) plot.mark(column, Math.min(top, ratios[at]), ratios[at] > top ? '↑' : '●', 'accent');
  }
  return plot.lines();
}

/** The last frame that the scales make room for. */
function horizonOf(frames: number, time: number): number {
  return Math.min(frames - 1, Math.max(time, LEAST_STEPS_PLOTTED));
}

/** The frames to plot, each with its column. It labels the last. */
function columnsOf(plot: Plot, frames: number, time: number): [at: number, column: number][] {
  const spacing = Math.min(WIDEST_STEP, (plot.columns - 1) / Math.max(1, horizonOf(frames, time)));
  const columns: [number, number][] = [];
  for (let at = time; at >= 0; at -= Math.ceil(1 / spacing)) columns.unshift([at, at * spacing]);
  if (time >= 0) plot.label(time * spacing, String(time + 1));
  return columns;
}
