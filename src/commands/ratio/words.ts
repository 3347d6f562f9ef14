import { lowerText, numberText, upperText } from '../text.js';
import type { RatioLine } from './line.js';

/** Whether it is about the long run, and nothing was found to grow there. */
export function saysNothing({ strict, lower }: RatioLine): boolean {
  return !strict && lower === '0';
}

export function ratioText(line: RatioLine): string {
  const { ratio, lower, upper } = line;
  if (saysNothing(line) && (ratio !== null || upper === null)) return ratio === null ? 'unknown' : 'says nothing';
  if (ratio !== null) return ratio === 'inf' ? 'infinite' : numberText(ratio);
  return upper === null ? `at least ${lowerText(lower)}` : `from ${lowerText(lower)} to ${upperText(upper)}`;
}
