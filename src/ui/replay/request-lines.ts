import { briefly } from '../../claims/line-text.js';
import type { Story, StoryFrame } from '../../common/steps/story.js';
import { ShortNames } from '../../io/export/timeline/short-names.js';
import { widthOf } from '../../io/text/width.js';
import { unroll } from '../../kernel/lasso.js';
import { accent, dim, type Line, labelled, pad, type Span, type Tone, toned } from '../draw/line.js';
import { windowStart } from '../draw/table.js';

const LABEL_WIDTH = 8;
/** In place of a request, where the sequence has ended and what still waits is served. */
const END = '■';
/** A longer name is shortened to what tells it from the others. */
const WIDEST_CELL = 12;
/** The width of the cells is set by this many frames around the cursor. */
const NEARBY = 200;

export function nameOf({ names }: Story, request: number | null): string {
  return request === null ? END : (names[request] ?? String(request));
}

export function namesOf(story: Story, requests: readonly number[]): string {
  return requests.map((request) => nameOf(story, request)).join(' ');
}

const shortNames = new WeakMap<Story['witness'], ShortNames>();

function shortNamesOf({ witness, names }: Story): ShortNames {
  if (!shortNames.has(witness)) shortNames.set(witness, new ShortNames(names, unroll(witness, 1), WIDEST_CELL));
  return shortNames.get(witness) as ShortNames;
}

/** The requests from left to right, with what each side paid. `time` is a frame, or -1 for the start. */
export function requestLines(story: Story, time: number, width: number): Line[] {
  const { frames } = story;
  const nearby = frames.slice(Math.max(0, time - NEARBY), time + NEARBY);
  const short = shortNamesOf(story);
  const labelOf = (request: number | null): string => (request === null ? END : short.of(request));
  const texts = nearby.flatMap(({ request, online, offline }) => [labelOf(request), online.cost, offline.cost]);
  const cell = Math.min(WIDEST_CELL, Math.max(1, ...texts.map(widthOf))) + 2;
  const room = Math.floor((width - LABEL_WIDTH - 2) / cell);
  const first = windowStart(time, frames.length, room);
  const times = frames.slice(first, first + room).map((_, offset) => first + offset);

  const row = (label: string, cells: Span[]): Line => labelled(label, LABEL_WIDTH + 1, ...cells);
  const requests = times.map((at) => {
    const name = pad(labelOf(frames[at].request), cell - 2);
    return at === time ? toned('selected', `[${name}]`) : toned(at > time ? 'dim' : undefined, ` ${name} `);
  });
  const costs = (side: 'online' | 'offline', tone: Tone): Span[] =>
    times.map((at) => {
      const { cost } = frames[at][side];
      return toned(cost === '0' || at > time ? 'dim' : tone, pad(` ${cost === '0' ? '·' : briefly(cost)}`, cell));
    });
  const parts = rulers(frames, times, cell, ({ part, turn }) => (part === 'cycle' ? `turn ${turn}` : part));
  const phases = rulers(frames, times, cell, ({ phase }) => String(phase ?? ''));
  return [
    ...(short.hasLabels ? [row('in full', time < 0 ? [] : [{ text: nameOf(story, frames[time].request) }])] : []),
    ...(story.witness.cycle.length > 0 ? [row('cycle', parts.map(accent))] : []),
    ...(frames[0]?.phase === undefined ? [] : [row('phase', phases.map(dim))]),
    [dim(pad('request', LABEL_WIDTH) + (first > 0 ? '…' : ' ')), ...requests, first + room < frames.length && dim('…')],
    row(story.policy === 'you' ? 'you' : 'policy', costs('online', 'bad')),
    row(story.versus ? 'other' : 'optimum', costs('offline', 'good')),
  ];
}

/** A labelled line over each run of frames with the same label. A corner shows where the run starts. */
function rulers(
  frames: readonly StoryFrame[],
  times: readonly number[],
  cell: number,
  labelOf: (frame: StoryFrame) => string,
): string[] {
  const isStart = (time: number): boolean => time === 0 || labelOf(frames[time]) !== labelOf(frames[time - 1]);
  const starts = times.filter((time) => time === times[0] || isStart(time));
  return starts.map((start, index) => {
    const width = ((starts[index + 1] ?? times[0] + times.length) - start) * cell;
    const label = labelOf(frames[start]);
    if (label === '') return ' '.repeat(width);
    const fitting = label.length < width ? label : label.replace(/\D/g, '');
    return `${isStart(start) ? '┌' : '─'}${fitting}`.padEnd(width, '─').slice(0, width);
  });
}
