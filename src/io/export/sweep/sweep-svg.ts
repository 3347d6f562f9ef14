import { approximate, approximateText } from '../../../common/numbers.js';
import { ratioName } from '../../../common/ratio-kind.js';
import { InputError } from '../../../kernel/errors.js';
import { caveatNotes, centreOf, commonName, type SavedValue, unreachedNotes } from '../saved-value.js';
import { AXIS_HEIGHT, type Axis, type Box, drawAxes } from '../svg/axes.js';
import { type Coordinates, Drawing, GREY, LINE_HEIGHT, MARGIN, type Style } from '../svg/drawing.js';
import { capitalised, paramsText, shorten } from '../words.js';
import { missRatioAxis, parameterAxis, ratioAxis } from './plot-axes.js';
import {
  followersOf,
  optimaOf,
  placeOf,
  ROBUSTNESS,
  type Series,
  type SweepPoint,
  type SweepResults,
  seriesOf,
  sweptParameter,
  traceNotes,
} from './sweep.js';

/** One regular polygon for each curve: the corners, the angle of the first in degrees, and the radius. */
const MARKERS = [
  [20, 0, 3.6],
  [4, 45, 4.6],
  [3, -90, 5],
  [4, 0, 4.8],
  [3, 90, 5],
  [3, 0, 5],
  [3, 180, 5],
  [5, -90, 4.4],
] as const;

const WIDTH = 440;
const BOX: Box = { left: 56, right: WIDTH - 14, top: 14, bottom: 234 };
const WIDEST_LABEL = 56;
const BOUND_STYLE: Style = { stroke: '#b4b4b4', 'stroke-width': 4, 'stroke-dasharray': '7 4' };
const OPTIMUM_COLOUR = '#a8a8a8';
/** One for each curve of an optimum. */
const OPTIMUM_DASHES = ['none', '7 4', '2 3', '9 3 2 3'];
/** On a curve of miss ratios with more points, only some get a marker. */
const MOST_MARKERS = 12;

type Look = SavedValue['status'] | 'unchecked';

const LOOKS: Record<Look, { readonly fill: string; readonly legend: string }> = {
  exact: { fill: '#000', legend: 'Black: exact.' },
  unchecked: { fill: '#ddd', legend: 'Light grey: the bounds in the file meet.' },
  'lower bound': { fill: '#fff', legend: 'White: a lower bound.' },
  bracket: { fill: '#fff', legend: 'White with a bar: the value lies on the bar.' },
  observed: { fill: '#aaa', legend: 'Grey: observed, not proved.' },
  'one sequence': { fill: '#aaa', legend: 'Grey: the ratio on one finite sequence.' },
  measured: { fill: '#000', legend: '' },
  sampled: { fill: '#fff', legend: 'White: a mean of random runs, with its 95% interval.' },
  none: { fill: 'none', legend: 'Points with no value are left out.' },
};

/** It stands beside each point that it applies to. */
interface Caveat {
  readonly sign: string;
  readonly legend: string;
  applies(value: SavedValue): boolean;
}

const CAVEATS: readonly Caveat[] = [
  // No miss ratio is ever checked, which a note says once.
  { sign: '?', legend: 'unchecked', applies: ({ unchecked, missRatio }) => unchecked !== undefined && !missRatio },
  { sign: '*', legend: 'rests on an assumption', applies: ({ assumes = [] }) => assumes.length > 0 },
];
const STRICT: Caveat = { sign: '†', legend: 'a strict ratio', applies: ({ strict }) => strict === true };

/** What all the curves of a plot share. */
interface Frame {
  across(point: SweepPoint): number;
  readonly y: Axis;
  readonly caveats: readonly Caveat[];
  /** Whether it is consistency against robustness. */
  readonly isTradeOff: boolean;
  /** What a page needs on a curve's lines and markers, to colour them and to find their entries. */
  hooks(curve: number, entry?: number): Style;
}

function lookOf({ status, unchecked }: SavedValue): Look {
  return status === 'exact' && unchecked !== undefined ? 'unchecked' : status;
}

export function sweepSvg(sweep: SweepResults, { forPage = false } = {}): string {
  const { points, fixed } = sweep;
  const swept = sweptParameter(sweep);
  const series = seriesOf(sweep, swept);
  const optima = optimaOf(sweep, swept);
  requireFew(series, MARKERS.length, 'curves');
  requireFew(optima, OPTIMUM_DASHES.length, 'curves of optima');
  const values = points.map(({ value }) => value);
  const optimal = optima.flatMap((curve) => curve.points.map(({ value }) => value));
  const [isTradeOff, areStrict] = [swept === ROBUSTNESS, values.every(STRICT.applies)];
  const x = parameterAxis(swept, points, BOX);
  const y = values.every(({ missRatio }) => missRatio)
    ? missRatioAxis(commonName(values) ?? 'miss ratio', [...values, ...optimal], BOX)
    : ratioAxis(commonName(values) ?? ratioName({ strict: areStrict }), points, isTradeOff ? 1 : 0, BOX);
  const caveats = areStrict ? CAVEATS : [...CAVEATS, STRICT];
  const hooks: Frame['hooks'] = (curve, entry) =>
    forPage ? { class: `curve curve-${curve}`, 'data-entry': entry } : {};
  const frame: Frame = { across: (point) => x.at(placeOf(point, swept)), y, caveats, isTradeOff, hooks };

  const drawing = new Drawing();
  drawAxes(drawing, BOX, x, y);
  if (points.some(({ value }) => value.lower === 'inf')) drawBreak(drawing);
  drawBounds(drawing, series, frame);
  for (const [index, each] of optima.entries()) drawOptimum(drawing, each, index, frame);
  for (const [index, each] of series.entries()) drawSeries(drawing, each, index, frame);

  const looks = new Set<string>(values.map(lookOf));
  const setting = paramsText({ ...followersOf(sweep, swept), ...fixed });
  const legends = Object.entries(LOOKS).flatMap(([look, { legend }]) => (looks.has(look) && legend ? legend : []));
  if (isTradeOff) legends.push('Between two points, the best consistency may fall sooner than the line.');
  if (optimal.some(({ status }) => status === 'bracket')) legends.push('Shaded: the optimum lies in this band.');
  const signs = caveats.filter(({ applies }) => values.some(applies)).map(({ sign, legend }) => `${sign}: ${legend}.`);
  const notes = [
    ...traceNotes(points),
    ...(setting ? [`${setting}.`] : []),
    ...legends,
    ...signs,
    ...unreachedNotes(values),
    ...caveatNotes(values),
  ].join(' ');
  const end = drawing.paragraph(drawLegend(drawing, series, optima, frame) + 4, WIDTH, notes, {
    fill: GREY,
    'font-size': 10,
  });
  return drawing.finish(WIDTH, end + MARGIN, `${capitalised(y.title)} against ${x.title}`);
}

function requireFew({ length }: readonly Series[], most: number, what: string): void {
  if (length <= most) return;
  const advice = 'Sweep fewer parameters, or use --to csv';
  throw new InputError(`the plot would have ${length} ${what}, and ${most} can be told apart. ${advice}`);
}

function drawBreak(drawing: Drawing): void {
  const level = BOX.top + 14;
  drawing.vertical(BOX.left, level - 2, level + 2, { stroke: '#fff', 'stroke-width': 3 });
  for (const y of [level - 2, level + 2]) drawing.line({}, [BOX.left - 4, y + 2], [BOX.left + 4, y - 2]);
}

function drawBounds(drawing: Drawing, series: readonly Series[], { across, y }: Frame): void {
  const curves = series.map(({ points }) =>
    points.flatMap((point): Coordinates[] =>
      point.bound ? [[across(point), y.at(approximate(point.bound.low))]] : [],
    ),
  );
  for (const curve of new Map(curves.map((each) => [each.join(), each])).values()) {
    if (curve.length === 1) drawing.horizontal(curve[0][0] - 14, curve[0][0] + 14, curve[0][1], BOUND_STYLE);
    if (curve.length > 1) drawing.line(BOUND_STYLE, ...curve);
  }
}

function optimumStyle(index: number): Style {
  return { stroke: OPTIMUM_COLOUR, 'stroke-width': 3, 'stroke-dasharray': OPTIMUM_DASHES[index] };
}

/** The line is the upper bound, which some schedule reaches. A band goes down to the lower bound. */
function drawOptimum(drawing: Drawing, { points }: Series, index: number, { across, y }: Frame): void {
  const edge = (end: 'lower' | 'upper'): Coordinates[] => {
    const curve = points.map((point): Coordinates => [across(point), y.at(approximateText(point.value[end] ?? '0'))]);
    return curve.length > 1 ? curve : [-14, 14].map((offset) => [curve[0][0] + offset, curve[0][1]]);
  };
  if (points.some(({ value }) => value.status === 'bracket')) {
    const band = { fill: OPTIMUM_COLOUR, 'fill-opacity': '0.35', stroke: 'none' };
    drawing.line(band, ...edge('upper'), ...edge('lower').reverse());
  }
  drawing.line(optimumStyle(index), ...edge('upper'));
}

function drawSeries(drawing: Drawing, { points }: Series, index: number, frame: Frame): void {
  const { across, y, caveats, isTradeOff, hooks } = frame;
  const marks = points.flatMap((point) => {
    const { value } = point;
    return value.status === 'none'
      ? []
      : [
          {
            ...value,
            entry: point.entry,
            at: [across(point), y.at(approximateText(centreOf(value) ?? value.lower))] as const,
          },
        ];
  });
  for (const [place, { at, lower }] of marks.entries()) {
    const before = marks[place - 1];
    // No line crosses the break, where a slope would mean nothing.
    if (before === undefined || (before.lower === 'inf') !== (lower === 'inf')) continue;
    const corners: Coordinates[] = isTradeOff ? [[at[0], before.at[1]]] : [];
    drawing.line(hooks(index), before.at, ...corners, at);
  }
  const spacing = marks[0]?.missRatio ? Math.ceil(marks.length / MOST_MARKERS) : 1;
  for (const [place, mark] of marks.entries()) {
    // Each curve has its markers at other places, since curves often lie close together.
    if ((place + index) % spacing !== 0) continue;
    const { status, lower, upper, at } = mark;
    if (status === 'sampled') {
      drawing.vertical(at[0], y.at(approximateText(lower)), y.at(approximateText(upper)), { 'stroke-width': 1.2 });
    }
    if (status === 'bracket') {
      drawing.vertical(at[0], at[1], y.at(approximateText(upper)), { 'stroke-width': 1.2 });
      drawing.horizontal(at[0] - 4, at[0] + 4, y.at(approximateText(upper)), { 'stroke-width': 1.2 });
    }
    drawMarker(drawing, at, index, { fill: LOOKS[lookOf(mark)].fill, ...hooks(index, mark.entry) });
    const signs = caveats.flatMap(({ sign, applies }) => (applies(mark) ? sign : []));
    drawing.text(at[0] + 4, at[1] - 8, signs.join(''), { 'font-size': 10 });
  }
}

/** Returns the height at which it ends. */
function drawLegend(drawing: Drawing, series: readonly Series[], optima: readonly Series[], { hooks }: Frame): number {
  let level = BOX.bottom + AXIS_HEIGHT - LINE_HEIGHT / 2;
  const row = (label: string, style?: Style): void => {
    level += LINE_HEIGHT;
    drawing.horizontal(BOX.left, BOX.left + 29, level, style);
    drawing.text(BOX.left + 36, level, shorten(label, WIDEST_LABEL));
  };
  for (const [index, { label, points }] of series.entries()) {
    row(label, hooks(index));
    drawMarker(drawing, [BOX.left + 14.5, level], index, {
      fill: LOOKS[lookOf(points[0].value)].fill,
      ...hooks(index),
    });
  }
  for (const [index, { label }] of optima.entries()) row(label, optimumStyle(index));
  const sources = new Set(series.flatMap(({ points }) => points.flatMap(({ bound }) => bound?.source ?? [])));
  if (sources.size > 0) row(`claimed: ${[...sources].join('; ')}`, BOUND_STYLE);
  return level + LINE_HEIGHT / 2;
}

function drawMarker(drawing: Drawing, [x, y]: Coordinates, series: number, style: Style): void {
  const [corners, first, radius] = MARKERS[series];
  const points = Array.from({ length: corners }, (_, corner) => {
    const angle = ((first + (corner * 360) / corners) * Math.PI) / 180;
    return `${(x + radius * Math.cos(angle)).toFixed(1)},${(y + radius * Math.sin(angle)).toFixed(1)}`;
  });
  drawing.shape('polygon', { points: points.join(' '), ...style, stroke: '#000', 'stroke-width': 0.9 });
}
