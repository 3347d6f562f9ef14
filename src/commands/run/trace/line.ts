import type { Reading } from '../../../io/traces/trace.js';
import type { Lasso } from '../../../kernel/lasso.js';
import type { Params, TraceTraits } from '../../../kernel/model.js';
import type { WithText } from '../../command.js';
import type { RunLine } from '../line.js';

export interface TraceSummary extends Reading {
  readonly file: string;
  readonly requests: number;
  readonly keys: number;
}

/** What a short hunt found at a small size. The policy's true worst case there is at least this. */
export interface WorstCase {
  readonly params: Params;
  readonly ratio: string;
  readonly witness: Lasso;
  /** Set if the ratio is only growth that was observed. */
  readonly observed?: true;
  readonly assumes?: readonly string[];
}

export interface MeasuredLine extends RunLine {
  /** `online` over the cost of missing every request. Absent where the problem has no misses. */
  readonly missRatio?: string;
  /** The same for the optimum, or for its upper bound. */
  readonly offlineMissRatio?: string;
  readonly trace: TraceSummary;
  readonly worstCase?: WorstCase;
  readonly stopped?: undefined;
}

/** A limit came before the policy or the optimum had finished. */
export interface StoppedLine {
  readonly policy: string;
  readonly params: Params;
  readonly trace: TraceSummary;
  readonly stopped: string;
}

export type TraceLine = MeasuredLine | StoppedLine;

interface TraceDisplay extends Pick<TraceTraits, 'usualParams' | 'costsAreSizes'> {
  /** The parameter that sets the policy's resources. A miss-ratio curve runs along it. */
  readonly resource?: string;
  /** Equal for lines whose optima lie on one curve. Absent if the optimum has other resources than the policy. */
  readonly optimumCurve?: string;
}

export type ShownTraceLine<Line = TraceLine> = WithText<Line, TraceDisplay>;
