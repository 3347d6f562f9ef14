import type { Story, StorySide } from '../../common/steps/story.js';
import { dim, type Line, type Size, spread, wrap } from '../draw/line.js';
import { FRAME, fittedPanel, panel, sideBySide } from '../draw/panel.js';
import { requestLines } from './request-lines.js';
import { runningPlots } from './running-plots.js';
import { rowsNeeded, sideLines } from './side-lines.js';

/** The sides' panels keep this height, whatever else must go. */
const LEAST_SIDE_HEIGHT = 6;
const LEAST_PLOT_HEIGHT = 7;
/** The height of the sides is set by this many frames at each end. */
const FRAMES_MEASURED = 24;
/** The requests, and what each side paid. Any rulers come before them. */
const REQUEST_ROWS = 3;
const SIDES: readonly StorySide[] = ['online', 'offline'];

/**
 * Below `header`: the requests, the two sides beside each other and, where there is room, their running costs.
 * With the `limit` of a lasso's ratio, it also plots the running ratio.
 */
export function storyView(header: Line[], story: Story, time: number, size: Size, limit?: string): Line[] {
  const { width, height } = size;
  const top = withoutLastRows(header, header.length + LEAST_SIDE_HEIGHT + 1 - height);
  const wanted = sideHeight(story, Math.floor(width / 2) - FRAME.width);
  const room = height - top.length;
  const requests = requestsWithin(
    story,
    time,
    width,
    Math.max(room - wanted, Math.min(REQUEST_ROWS, room - LEAST_SIDE_HEIGHT)),
  );
  const clock = wrap(story.clock ?? '', width - 2, 'dim').map((line) => [' ', ...line]);
  const caption = room - requests.length - wanted >= clock.length ? clock : [];
  const rest = room - requests.length - caption.length;
  // A spare row lets the sides show their details.
  const plotHeight = rest - wanted - 1 >= LEAST_PLOT_HEIGHT ? rest - wanted - 1 : 0;
  const plots = plotHeight > 0 ? runningPlots(story, time, { width, height: plotHeight }, limit) : [];
  return [...top, ...requests, ...sidePanels(story, time, { width, height: rest - plotHeight }), ...caption, ...plots];
}

/** A panel without so many of the rows above its lower border. */
function withoutLastRows(lines: Line[], rows: number): Line[] {
  return rows <= 0 ? lines : lines.toSpliced(Math.max(1, lines.length - 1 - rows), Math.min(rows, lines.length - 2));
}

/** As rows get scarce, the rulers go first, then the border, and then what the sides paid. */
function requestsWithin(story: Story, time: number, width: number, rows: number): Line[] {
  const step = `step ${time + 1} of ${story.frames.length}`;
  if (rows >= REQUEST_ROWS + FRAME.height) {
    const lines = requestLines(story, time, width - FRAME.width);
    const rulers = lines.slice(0, -REQUEST_ROWS).slice(0, rows - REQUEST_ROWS - FRAME.height);
    return fittedPanel(width, 'Requests', [...rulers, ...lines.slice(-REQUEST_ROWS)], [step]);
  }
  const [requests, ...paid] = requestLines(story, time, width - step.length - 3).slice(-REQUEST_ROWS);
  const lines = [spread(requests, [dim(step)], width - 2), ...(rows >= REQUEST_ROWS ? paid : [])];
  return lines.map((line) => [' ', ...line]);
}

function sidePanels(story: Story, time: number, { width, height }: Size): Line[] {
  const moment = story.clock !== undefined && time >= 0 && 'after the move';
  const sidePanel = (side: StorySide, name: string, outer: number, note: string | false): Line[] => {
    const badge = [note, moment].filter(Boolean).join(', ');
    const fits = name.length + badge.length + 2 * FRAME.width <= outer;
    const title = fits ? name : name.slice(name.indexOf('/') + 1);
    const inner = { width: outer - FRAME.width, height: height - FRAME.height };
    const { lines, hiddenFields } = sideLines(story, side, time, inner);
    const footnote = hiddenFields === 0 ? [] : [dim(`fields left out: ${hiddenFields}`)];
    return panel({ width: outer, height }, title, lines, badge ? [dim(badge)] : [], footnote);
  };
  const half = Math.floor(width / 2);
  return sideBySide(
    sidePanel('online', story.policy, half, story.sampled && 'one run'),
    sidePanel('offline', story.versus ?? 'optimum', width - half, false),
  );
}

const heights = new WeakMap<Story['start'], { readonly width: number; readonly height: number }>();

/** The same for every frame, so that the panels stand still as the user steps. */
function sideHeight(story: Story, width: number): number {
  const known = heights.get(story.start);
  if (known?.width === width) return known.height;
  const { length } = story.frames;
  const times = [-1, ...story.frames.keys()].filter(
    (time) => time < FRAMES_MEASURED || time >= length - FRAMES_MEASURED,
  );
  const rows = times.flatMap((time) => SIDES.map((side) => rowsNeeded(story, side, time, width)));
  const height = Math.max(LEAST_SIDE_HEIGHT, Math.max(...rows) + FRAME.height);
  heights.set(story.start, { width, height });
  return height;
}
