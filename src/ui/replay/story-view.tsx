import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Story } from '../../common/steps/story.js';
import { positionOf } from '../draw/figures.js';
import { dim, type Line, type Size, toned } from '../draw/line.js';
import { FRAME, inside, Panel } from '../draw/panel.js';
import { Plot } from '../draw/plot.js';
import { sideLines } from './side.js';
import { tapeLines } from './tape.js';

const SIDE_HEIGHT = 8;
const LEAST_PLOT_HEIGHT = 7;
const WIDEST_STEP = 4;
const LEAST_STEPS_PLOTTED = 24;

/** The requests, the two sides beside each other and, where there is room, their running costs. */
export function storyView(story: Story, time: number, { width, height }: Size): ReactNode {
  const tape = tapeLines(story, time, width - FRAME.width);
  const rest = height - tape.length - FRAME.height;
  const plot = { width, height: rest - SIDE_HEIGHT >= LEAST_PLOT_HEIGHT ? rest - SIDE_HEIGHT : 0 };
  const left = { width: Math.floor(width / 2), height: rest - plot.height };
  const right = { ...left, width: width - left.width };
  const other = story.versus ?? 'optimum';
  const legend = [toned('bad', '●'), ` ${story.policy}  `, toned('good', '○'), ` ${other}`];
  return (
    <>
      <Panel
        width={width}
        height={height - rest}
        title="Requests"
        badge={[`step ${time + 1} of ${story.frames.length}`]}
        lines={tape}
      />
      <Box>
        <Panel
          {...left}
          title={story.policy}
          badge={story.sampled ? [dim('one run')] : []}
          lines={sideLines(story, 'online', time, inside(left))}
        />
        <Panel {...right} title={other} lines={sideLines(story, 'offline', time, inside(right))} />
      </Box>
      {plot.height > 0 && (
        <Panel {...plot} title="Running costs" badge={legend} lines={costLines(story, time, inside(plot))} />
      )}
    </>
  );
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
