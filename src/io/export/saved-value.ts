import { compareRatios, parseRatio } from '../../kernel/ratio.js';
import type { Entry } from '../saved/entry.js';
import { numberText } from './words.js';

/** What an entry says about the ratio. */
export type SavedValue =
  | { readonly status: 'none'; readonly lower?: undefined; readonly upper?: undefined }
  | { readonly status: 'exact' | 'bracket'; readonly lower: string; readonly upper: string }
  | {
      readonly status: 'lower bound' | 'observed' | 'one sequence';
      readonly lower: string;
      readonly upper?: undefined;
    };

export function savedValue({ kind, lower, upper, observed, witness }: Entry): SavedValue {
  if (lower === undefined) return { status: 'none' };
  if (observed) return { status: 'observed', lower };
  if (kind === 'witness' && witness?.cycle.length === 0) return { status: 'one sequence', lower };
  if (lower === 'inf') return { status: 'exact', lower, upper: lower };
  if (upper === undefined || upper === 'inf') return { status: 'lower bound', lower };
  return { status: compareRatios(parseRatio(lower), parseRatio(upper)) === 0 ? 'exact' : 'bracket', lower, upper };
}

/** Such as `7/3`, `≥ 2` or `2 (observed)`. */
export function valueText({ status, lower, upper }: SavedValue): string {
  if (status === 'none') return 'unknown';
  if (status === 'exact') return numberText(lower);
  if (status === 'bracket') return `${numberText(lower)} to ${numberText(upper)}`;
  return status === 'lower bound' ? `≥ ${numberText(lower)}` : `${numberText(lower)} (${status})`;
}

export function valueSentence(value: SavedValue): string {
  const { status, lower } = value;
  if (status === 'none') return '';
  if (status === 'observed') return `Observed ratio ${numberText(lower)}, not proved.`;
  if (status === 'one sequence') return `Ratio on this sequence: ${numberText(lower)}.`;
  return `Competitive ratio ${status === 'lower bound' ? `at least ${numberText(lower)}` : valueText(value)}.`;
}
