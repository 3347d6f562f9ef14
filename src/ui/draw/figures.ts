import type { Verdict } from '../../check/decide.js';
import { briefly } from '../../claims/line-text.js';
import { decimalText } from '../../common/decimals.js';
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

/** `5/3 (1.667)`, with enough decimals to tell it from `bound`. */
export function withDecimals(number: string, bound?: string | null): string {
  const brief = briefly(number, bound);
  return brief.includes('/') ? `${brief} (${decimalText(number, 3, bound).replace(/0+$/, '')})` : brief;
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
