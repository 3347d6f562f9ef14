import type { Verdict } from '../../check/decide.js';
import { briefly } from '../../claims/line-text.js';
import { approximateText } from '../../common/numbers.js';
import { accent, dim, type Line, type Span, type Tone, toned } from './line.js';

/** Each verdict has a sign, so that it can be read without colour. */
const VERDICTS: Record<Verdict, readonly [sign: string, tone: Tone]> = {
  proved: ['✓', 'good'],
  confirmed: ['✓', 'good'],
  unrefuted: ['~', 'good'],
  refuted: ['✗', 'bad'],
  inconclusive: ['?', 'warn'],
  skipped: ['-', 'dim'],
};

export function verdictSpan(verdict: Verdict, text: string = verdict): Span {
  const [sign, tone] = VERDICTS[verdict];
  return toned(tone, `${sign} ${text}`);
}

/** The value of `7/3`, `inf` or `~1.4142` as a float, for plotting only. */
export function positionOf(number: string): number {
  return number.startsWith('~') ? Number(number.slice(1)) : approximateText(number);
}

/** `7/3 (2.333)`. The decimals are cut off, so that they never seem to reach a bound. */
export function withDecimals(number: string): string {
  const brief = briefly(number);
  if (!brief.includes('/')) return brief;
  const [numerator, denominator] = brief.split('/').map(Number);
  return `${brief} (${Math.floor((numerator * 1000) / denominator) / 1000})`;
}

export function countText(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}

export function progressBar(done: number, width: number): Line {
  const filled = Math.floor(clamp(done || 0, 0, 1) * width);
  return [accent('█'.repeat(filled)), dim('░'.repeat(width - filled))];
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
