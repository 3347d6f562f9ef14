import { excursionStretches } from '../../../common/steps/step-picture.js';
import type { Story, StorySide } from '../../../common/steps/story.js';
import {
  BOLD,
  CENTRED,
  type Drawing,
  GREY,
  LINE_HEIGHT,
  MARGIN,
  RIGHT,
  SMALL,
  type Style,
  textWidth,
} from '../svg/drawing.js';
import { partName, sideName, startsPart } from './captions.js';
import type { Cell, Lane } from './lanes.js';

export const LABEL_WIDTH = 72;
/** A longer label is set in small type, so that it stays within the figure. */
const LONGEST_LARGE_LABEL = 9;
const TRACK_HEIGHT = 96;
/** How far an excursion that goes round the circle is drawn beyond the track's ends. */
const OVERHANG = 8;

const LOOKS: Record<NonNullable<Cell['look']>, { box?: Style; text?: Style }> = {
  held: { box: { fill: '#e6e6e6' } },
  new: { box: { fill: '#222' }, text: { ...BOLD, fill: '#fff' } },
  waiting: { box: { fill: '#fff', stroke: '#777', 'stroke-width': 0.7, rx: 5 } },
  faint: { text: { fill: GREY, 'font-style': 'italic' } },
  bold: { text: BOLD },
  own: { text: { ...SMALL, fill: '#000' } },
};

/** The steps from `first` up to `end`, side by side. Each method draws one strip and moves `y` down. */
export class Band {
  readonly #times: number[];

  constructor(
    private readonly drawing: Drawing,
    private readonly story: Story,
    private readonly span: { readonly first: number; readonly end: number; readonly columnWidth: number },
    public y: number,
  ) {
    this.#times = Array.from({ length: span.end - span.first }, (_, column) => span.first + column);
  }

  /** A bracket over each stretch of steps. It is open where the stretch goes on in another band. */
  #brackets(label: string, startsAt: (time: number) => boolean, nameAt: (time: number) => string): void {
    const { first, end } = this.span;
    const starts = this.#times.filter((time) => time === first || startsAt(time));
    const level = this.y + 13;
    this.#label(label, 8);
    for (const [index, start] of starts.entries()) {
      const stop = starts[index + 1] ?? end;
      const [left, right] = [this.#leftOf(start) + 2, this.#leftOf(stop) - 2];
      const name = nameAt(start);
      if (name === '') continue;
      this.drawing.horizontal(left, right, level);
      if (startsAt(start)) this.drawing.vertical(left, level, level + 4);
      if (stop === this.story.frames.length || startsAt(stop)) this.drawing.vertical(right, level, level + 4);
      const fitting = textWidth(name) * 0.7 <= right - left + 4 ? name : name.replace(/^turn /, '');
      this.drawing.text((left + right) / 2, level - 6, fitting, { ...CENTRED, ...SMALL, fill: '#000' });
    }
    this.y += 20;
  }

  header(requests: Lane, offset: number): void {
    const { frames, witness } = this.story;
    if (witness.cycle.length > 0) {
      const nameAt = (time: number): string => (frames[time].part === 'end' ? '' : partName(frames[time]));
      this.#brackets('', (time) => startsPart(frames, time), nameAt);
    }
    if (frames[0].phase !== undefined) {
      const startsPhase = (time: number): boolean => frames[time].phase !== frames[time - 1]?.phase;
      this.#brackets('phase', startsPhase, (time) => String(frames[time].phase ?? ''));
    }
    this.#label('t', 6);
    for (const time of this.#times.filter((each) => frames[each].request !== null)) {
      this.drawing.text(this.#middleOf(time), this.y + 6, String(time + 1), { ...CENTRED, ...SMALL });
    }
    this.y += 12;
    this.lane(requests, offset);
  }

  heading(side: StorySide): void {
    this.drawing.horizontal(MARGIN, this.#leftOf(this.span.end), this.y + 3, { 'stroke-width': 0.5 });
    this.drawing.text(MARGIN, this.y + 13, sideName(this.story, side), BOLD);
    this.y += 22;
  }

  /** `offset` is the step of the lane's first stack. */
  lane({ label, stacks }: Lane, offset: number): void {
    const shown = this.#times.map((time) => stacks[time - offset]);
    const rows = Math.max(...shown.map((stack) => stack.length));
    if (rows === 0) return;
    this.#label(label, LINE_HEIGHT / 2);
    for (const [column, stack] of shown.entries()) {
      for (const [row, cell] of stack.entries()) {
        if (cell !== undefined) this.#cell(cell, this.#times[column], this.y + row * LINE_HEIGHT);
      }
    }
    this.y += rows * LINE_HEIGHT + 1;
  }

  /** Positions run upward. */
  track(side: StorySide, length: number): void {
    const bottom = this.y + 5 + TRACK_HEIGHT;
    const heightOf = (position: number): number => bottom - (position / Math.max(1, length - 1)) * TRACK_HEIGHT;
    const overhang = (OVERHANG / TRACK_HEIGHT) * (length - 1);
    for (const position of new Set([0, Math.floor(length / 2), length - 1])) {
      this.drawing.horizontal(LABEL_WIDTH, this.#leftOf(this.span.end), heightOf(position), { stroke: '#e2e2e2' });
      this.drawing.text(LABEL_WIDTH - 6, heightOf(position), String(position), { ...RIGHT, ...SMALL });
    }
    for (const time of this.#times) {
      const { request, [side]: step } = this.story.frames[time];
      for (const position of new Set(step.held)) {
        const look = step.entered.includes(position) ? { 'stroke-width': 4 } : { 'stroke-width': 2.5, stroke: '#999' };
        this.drawing.horizontal(this.#leftOf(time), this.#leftOf(time + 1), heightOf(position), look);
      }
      if (request === null) continue;
      for (const [from, to] of excursionStretches(step, request, length, overhang)) {
        this.drawing.vertical(this.#middleOf(time), heightOf(from), heightOf(to), { 'stroke-dasharray': '1.5 1.5' });
      }
      const centre = { cx: this.#middleOf(time), cy: heightOf(request) };
      this.drawing.shape('circle', { ...centre, r: 3.2, fill: '#fff', stroke: '#000' });
    }
    this.y = bottom + OVERHANG;
  }

  #cell({ text, look }: Cell, time: number, top: number): void {
    const { box, text: style } = look === undefined ? { box: undefined, text: undefined } : LOOKS[look];
    const size = { width: this.span.columnWidth - 2, height: LINE_HEIGHT - 2 };
    if (box !== undefined) this.drawing.shape('rect', { x: this.#leftOf(time) + 1, y: top + 1, ...size, ...box });
    this.drawing.text(this.#middleOf(time), top + LINE_HEIGHT / 2, text, { ...CENTRED, ...style });
  }

  #label(text: string, below: number): void {
    const size = text.length > LONGEST_LARGE_LABEL ? SMALL : {};
    this.drawing.text(LABEL_WIDTH - 6, this.y + below, text, { ...RIGHT, ...size, fill: GREY });
  }

  #leftOf(time: number): number {
    return LABEL_WIDTH + (time - this.span.first) * this.span.columnWidth;
  }

  #middleOf(time: number): number {
    return this.#leftOf(time + 0.5);
  }
}
