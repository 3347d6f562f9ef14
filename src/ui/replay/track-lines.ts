import { excursionStretches } from '../../common/steps/step-picture.js';
import type { SideStep } from '../../common/steps/story.js';
import type { Layout } from '../../kernel/referee.js';
import { accent, dim, type Line, type Span, spread, strong } from '../draw/line.js';

type Track = Extract<Layout, { shape: 'track' }>;

/** The request above the track. On it are the servers, a ring where one has just left, and the excursion as a double line. */
export function trackLines(
  { length, circular }: Track,
  step: SideStep,
  request: number | null,
  width: number,
): Record<'pointer' | 'track' | 'scale', Line> {
  const { held, left } = step;
  const fitting = (width - 3) / Math.max(1, length - 1);
  const spacing = fitting >= 1 ? Math.floor(fitting) : fitting;
  const columnOf = (position: number): number => Math.round(position * spacing);
  const isOnExcursion = (column: number): boolean =>
    excursionStretches(step, request, length).some(([from, to]) => columnOf(from) <= column && column <= columnOf(to));
  const cells = Array.from({ length: columnOf(length - 1) + 1 }, (_, column): Span => {
    const servers = held.filter((position) => columnOf(position) === column).length;
    if (servers > 0) return accent(servers > 1 && servers < 10 ? String(servers) : '●');
    if (left.some((position) => columnOf(position) === column)) return { text: '○' };
    const isPosition = spacing >= 2 && column % spacing === 0;
    if (isOnExcursion(column)) return { text: isPosition ? '╪' : '═' };
    return dim(isPosition ? '┼' : '─');
  });
  const end = dim(circular ? '→' : ' ');
  return {
    pointer: request === null ? [] : [' '.repeat(columnOf(request) + 1), strong('▼')],
    track: [end, ...cells, end],
    scale: spread([dim(' 0')], [dim(`${length - 1} `)], cells.length + 2),
  };
}
