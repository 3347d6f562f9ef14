import type { Coordinates, Drawing } from '../svg/drawing.js';

/** Regular polygons: the corners, the angle of the first in degrees, and the radius. */
const SHAPES = [
  [20, 0, 3.6],
  [4, 45, 4.6],
  [3, -90, 5],
  [4, 0, 4.8],
  [3, 90, 5],
  [3, 0, 5],
  [3, 180, 5],
  [5, -90, 4.4],
] as const;

export const MARKER_COUNT = SHAPES.length;

export function drawMarker(drawing: Drawing, [x, y]: Coordinates, series: number, fill: string): void {
  const [corners, first, radius] = SHAPES[series];
  const points = Array.from({ length: corners }, (_, corner) => {
    const angle = ((first + (corner * 360) / corners) * Math.PI) / 180;
    return `${(x + radius * Math.cos(angle)).toFixed(1)},${(y + radius * Math.sin(angle)).toFixed(1)}`;
  });
  drawing.shape('polygon', { points: points.join(' '), fill, stroke: '#000', 'stroke-width': 0.9 });
}
