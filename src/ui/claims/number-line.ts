import { briefly } from '../../claims/line-text.js';
import type { DescribedCheck } from '../../commands/app/claims.js';
import { clamp, positionOf, withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Span, strong } from '../draw/line.js';

/** The share of the axis that finite values use. The far end stands for infinity. */
const FINITE_SHARE = 0.85;

/** The achieved ratio as a dot, between the claimed bounds as brackets, and a legend for each bound. */
export function numberLine({ floor, ceiling }: DescribedCheck, achieved: string | null, width: number): Line[] {
  const marks = [floor?.value, achieved, ceiling?.value].map((text) => (text ? positionOf(text) : undefined));
  const finite = marks.filter((mark): mark is number => Number.isFinite(mark));
  const [low, high] = [Math.floor(Math.min(1, ...finite)), Math.max(2, ...finite)];
  const start = `${low} `;
  const cells = width - start.length - 1;
  const columnOf = (value: number): number =>
    value === Infinity ? cells - 2 : 1 + Math.round(((value - low) / (high - low)) * (cells - 3) * FINITE_SHARE);

  // Each bracket stands just outside its value, so that a ratio which meets both shows as [●].
  const [from, near, to] = marks.map((mark, index) => (mark === undefined ? undefined : columnOf(mark) + index - 1));
  const isAbove = to !== undefined && (marks[1] ?? 0) > (marks[2] ?? 0);
  const dot = isAbove ? Math.max(near ?? 0, to + 1) : near;
  const axis = Array.from({ length: cells }, (_, column): Span => {
    if (column === dot) return strong('●');
    if (column === from || column === to) return accent(column === from ? '[' : ']');
    return column > (from ?? -1) && column < (to ?? cells) ? accent('━') : dim('─');
  });
  const label = achieved === null ? '' : `achieved ${withDecimals(achieved)}`;
  const indent = clamp(start.length + (dot ?? 0) - Math.floor(label.length / 2), 0, width - label.length);
  return [
    [' '.repeat(indent), strong(label)],
    [dim(start), ...axis, dim('▸')],
    ...(floor ? [[accent('['), ` at least ${briefly(floor.value)} `, dim(floor.by)]] : []),
    ...(ceiling ? [[accent(']'), ` at most ${briefly(ceiling.value)} `, dim(ceiling.by)]] : []),
  ];
}
