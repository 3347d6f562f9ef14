import type { StoryWidget } from '../widgets.js';
import { element, fill, shape } from './dom.js';

const HEIGHT = 100;
const HEADROOM = 1.15;

/** For drawing only. */
function approximately(exact: string): number {
  const [numerator, denominator = '1'] = exact.split('/');
  return exact === 'inf' ? Infinity : Number(numerator) / Number(denominator);
}

function ratioText(exact: string): string {
  if (exact === 'inf') return '∞';
  return exact.includes('/') ? `${exact} ≈ ${approximately(exact).toFixed(3)}` : exact;
}

/** The ratio of the totals up to a step, from 0 upward, beside the ratio of the whole lasso. */
export function ratioChart({ story, limit }: StoryWidget): { figure: HTMLElement; show(step: number): void } {
  const { frames } = story;
  const ratios = frames.map(({ ratio }) => (ratio === null ? Number.NaN : approximately(ratio)));
  const target = limit === undefined ? Number.NaN : approximately(limit);
  const top = HEADROOM * [...ratios, target].filter(Number.isFinite).reduce((most, each) => Math.max(most, each), 1);
  const levelOf = (ratio: number): number => HEIGHT * (1 - ratio / top);

  const curve = shape('polyline', { class: 'running' });
  const line = { class: 'limit', x1: 0, x2: frames.length, y1: levelOf(target), y2: levelOf(target) };
  const box = { viewBox: `0 0 ${frames.length} ${HEIGHT}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' };
  const caption = element('figcaption', '');
  const figure = element(
    'figure',
    'ratio',
    caption,
    shape('svg', box, Number.isFinite(target) && shape('line', line), curve),
  );

  function show(step: number): void {
    const points = ratios
      .slice(0, step)
      .flatMap((ratio, time) => (Number.isFinite(ratio) ? `${time + 1},${levelOf(ratio)}` : []));
    curve.setAttribute('points', points.join(' '));
    const ratio = frames[step - 1]?.ratio ?? null;
    const dashed = Number.isFinite(target) ? ' (dashed)' : '';
    const expected = story.sampled ? ', in expectation' : '';
    fill(
      caption,
      element('span', '', 'Ratio so far: ', element('b', '', ratio === null ? 'none yet' : ratioText(ratio))),
      limit !== undefined &&
        element('span', '', `If the cycle repeats for ever${expected}${dashed}: `, element('b', '', ratioText(limit))),
    );
  }
  return { figure, show };
}
