import type { Story } from '../../common/steps/story.js';
import { positionOf } from '../draw/figures.js';
import { dim, type Line, type Size, toned } from '../draw/line.js';
import { FRAME, fittedPanel, panel, sideBySide } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import { requestLines } from './request-lines.js';
import { sideLines } from './side-lines.js';

const SIDE_HEIGHT = 8;
const LEAST_PLOT_HEIGHT = 7;
const WIDEST_STEP = 4;
const LEAST_STEPS_PLOTTED = 24;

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
  const costs = plot.height > 0 ? panel(plot, 'Running costs', (inner) => costLines(story, time, inner), legend) : [];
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
