import Fraction from 'fraction.js';
import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { type RatioKind, ratioName } from '../../common/ratio-kind.js';
import { compareRatios, parseRatio } from '../../kernel/ratio.js';
import type { Entry } from '../saved/entry.js';
import { markovEntrySchema } from '../saved/markov-entry.js';
import { parseEvidence } from '../saved/saved-file.js';
import type { ExportedEntry } from './exported-entry.js';
import { capitalised, numberText, paramsText } from './words.js';

export type Bounds =
  | { readonly status: 'none'; readonly lower?: undefined; readonly upper?: undefined }
  | { readonly status: 'exact' | 'bracket' | 'measured'; readonly lower: string; readonly upper: string }
  | { readonly status: 'sampled'; readonly lower: string; readonly upper: string; readonly mean: string }
  | {
      readonly status: 'lower bound' | 'observed' | 'one sequence';
      readonly lower: string;
      readonly upper?: undefined;
    };

/** What an entry says about the ratio, and how far that was checked. */
export type SavedValue = Bounds &
  RatioKind &
  Pick<ExportedEntry, 'assumes' | 'unchecked'> & {
    /** Present if the bounds are on a miss ratio: its name. */
    readonly missRatio?: string;
    /** Present if they are on the rate under Markov requests: its name, such as `cost per request`. */
    readonly rate?: string;
  };

export function savedValue({ entry, ratioKind, assumes, unchecked }: ExportedEntry): SavedValue {
  if (entry.kind === 'markov') return { ...rateOf(entry), assumes, unchecked };
  return { ...boundsOf(entry), ...ratioKind, assumes, unchecked };
}

function rateOf(entry: Entry): Bounds & Pick<SavedValue, 'rate'> {
  const { rate: bounds, estimate, objective = 'cost' } = parseEvidence(markovEntrySchema, entry, 'the entry');
  const rate = `${objective} per request`;
  if (bounds === undefined)
    return estimate === undefined ? { status: 'none', rate } : { status: 'observed', lower: estimate, rate };
  return { status: new Fraction(bounds.lower).equals(bounds.upper) ? 'exact' : 'bracket', ...bounds, rate };
}

/** What an entry is about, and its value. */
export function headingOf(exported: ExportedEntry): string {
  return `${exported.subject} (${paramsText(exported.params)}). ${valueSentence(savedValue(exported))}`;
}

/** Such as `strict ratio` or `miss ratio by size`. */
export function nameOf(value: SavedValue, plain?: string): string {
  return value.missRatio ?? value.rate ?? ratioName(value, plain);
}

/** The number that stands for a value in a plot: the mean of samples, and otherwise the lower bound. */
export function centreOf(value: Bounds): string | undefined {
  return value.status === 'sampled' ? value.mean : value.lower;
}

/** The name of the ratio that all the values are about. Undefined if they differ. */
export function commonName(values: readonly SavedValue[]): string | undefined {
  const names = new Set(values.map((value) => nameOf(value)));
  return names.size === 1 ? [...names][0] : undefined;
}

function boundsOf({ kind, lower, upper, observed, witness }: Entry): Bounds {
  if (lower === undefined) return { status: 'none' };
  if (observed) return { status: 'observed', lower };
  if (kind === 'trace' || (kind === 'witness' && witness?.cycle.length === 0)) return { status: 'one sequence', lower };
  if (lower === 'inf') return { status: 'exact', lower, upper: lower };
  if (upper === undefined || upper === 'inf') return { status: 'lower bound', lower };
  return { status: compareRatios(parseRatio(lower), parseRatio(upper)) === 0 ? 'exact' : 'bracket', lower, upper };
}

/** Such as `exact` or `lower bound`. A value that was not checked is never called exact. */
export function statusText({ status, unchecked }: SavedValue): string {
  if (unchecked === undefined || status === 'none') return status;
  return status === 'exact' ? 'unchecked' : `unchecked ${status}`;
}

/** Such as `7/3`, `≥ 2 (strict)` or `2 (unchecked)`. It names its ratio only if the column's `head` does not. */
export function valueText(value: SavedValue, head: string): string {
  const kind = nameOf(value) === head ? '' : ` (${nameOf(value, '').trim()})`;
  // No miss ratio is ever checked, which a note says once.
  if (value.missRatio !== undefined) return assuming(missRatioText(value) + kind, value.assumes);
  return withCaveats(boundsText(value) + kind, value);
}

function withCaveats(text: string, { status, assumes, unchecked }: SavedValue): string {
  if (status === 'none') return text;
  return assuming(unchecked === undefined ? text : `${text} (unchecked)`, assumes);
}

function missRatioText(value: Bounds): string {
  const percent = (exact = '0', round: 'round' | 'floor' | 'ceil' = 'round'): string =>
    `${new Fraction(exact).mul(100)[round](2).valueOf().toFixed(2)}%`;
  const interval = `${percent(value.lower, 'floor')} to ${percent(value.upper, 'ceil')}`;
  if (value.status === 'sampled') return `≈${percent(value.mean)} (${interval})`;
  return value.status === 'bracket' ? interval : percent(value.lower);
}

function boundsText({ status, lower, upper }: Bounds): string {
  if (status === 'none') return 'unknown';
  if (status === 'exact') return numberText(lower);
  if (status === 'bracket') return `${numberText(lower)} to ${numberText(upper)}`;
  return status === 'lower bound' ? `≥ ${numberText(lower)}` : `${numberText(lower)} (${status})`;
}

/** The value, followed by its caveats. */
export function valueSentence(value: SavedValue): string {
  const { status, lower, robust } = value;
  if (status === 'none') return '';
  const sentence = (text: string, end = ''): string =>
    [`${withCaveats(text, value)}${end}.`, ...caveatNotes([value])].join(' ');
  if (value.rate !== undefined) return sentence(`${capitalised(value.rate)} ${boundsText(value)}`);
  if (status === 'observed') return sentence(`Observed ratio ${numberText(lower)}`, ', not proved');
  if (status === 'one sequence') return sentence(`Ratio on this sequence: ${numberText(lower)}`);
  const bounds = status === 'lower bound' ? `at least ${numberText(lower)}` : boundsText(value);
  const name = capitalised(ratioName(value, 'competitive ratio'));
  if (robust === undefined) return sentence(`${name} ${bounds}`);
  const robustness = `robustness ${numberText(robust)}`;
  return sentence(lower === 'inf' ? `No policy has strict ${robustness}` : `${name} ${bounds} at ${robustness}`);
}

/** A sentence for each reason why one of these values is unchecked, and for each thing that one assumes. */
export function caveatNotes(values: readonly SavedValue[]): string[] {
  const notes = values.flatMap(({ status, unchecked, assumes }) => {
    if (status === 'none') return [];
    const copied = unchecked === undefined ? [] : [`unchecked: copied from the file, since ${unchecked}`];
    return [...copied, ...assumptionNotes(assumes)];
  });
  return Array.from(new Set(notes), (note) => `${capitalised(note)}.`);
}

/** Explains an infinite consistency, if one of these values is that. */
export function unreachedNotes(values: readonly SavedValue[]): string[] {
  const isUnreached = ({ robust, lower }: SavedValue): boolean => robust !== undefined && lower === 'inf';
  return values.some(isUnreached) ? ['∞: no policy has that robustness.'] : [];
}
