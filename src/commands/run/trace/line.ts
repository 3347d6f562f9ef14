import type { LineFields } from '../../../common/line-fields.js';
import type { Reading } from '../../../io/traces/trace.js';
import type { Lasso } from '../../../kernel/lasso.js';
import type { Params, TraceTraits } from '../../../kernel/model.js';
import type { WithText } from '../../command.js';
import type { RunLine } from '../line.js';

export interface TraceSummary extends Reading {
  /** The name of the file. */
  readonly file: string;
  /** How many requests it has. */
  readonly requests: number;
  /** How many distinct keys it has. */
  readonly keys: number;
}

/** What a short hunt found at a small size. The policy's true worst case there is at least this. */
export interface WorstCase extends Pick<LineFields, 'assumes'> {
  /** The small parameters at which the hunt ran. */
  readonly params: Params;
  /** The highest ratio that it found. */
  readonly ratio: string;
  /** The `Lasso` that has this ratio. */
  readonly witness: Lasso;
  /** Set if the ratio is only growth that was observed. */
  readonly observed?: true;
}

export interface MeasuredLine extends RunLine {
  /**
   * `online` divided by the cost of missing every request. A prefetch counts as a miss. Absent if the problem has no
   * misses.
   */
  readonly missRatio?: string;
  /** The same for the optimum, or for its upper bound. */
  readonly offlineMissRatio?: string;
  /** How the trace was read. */
  readonly trace: TraceSummary;
  /**
   * With `--worst-case`: what a hunt of at most two seconds found in a small cache. The true worst case can be higher.
   */
  readonly worstCase?: WorstCase;
  readonly stopped?: undefined;
}

/** A limit came before the policy or the optimum had finished. */
export interface StoppedLine extends Pick<LineFields, 'policy' | 'params'> {
  /** How the trace was read. */
  readonly trace: TraceSummary;
  /** The message of the limit that came first. The line then has no costs. */
  readonly stopped: string;
}

/** It has the fields of `run` too, unless it has `stopped`. */
export type TraceLine = MeasuredLine | StoppedLine;

interface TraceDisplay extends Pick<TraceTraits, 'usualParams' | 'costsAreSizes'> {
  /** The parameter that sets the policy's resources. A miss-ratio curve runs along it. */
  readonly resource?: string;
  /** Equal for lines whose optima lie on one curve. Absent if the optimum has other resources than the policy. */
  readonly optimumCurve?: string;
}

export type ShownTraceLine<Line = TraceLine> = WithText<Line, TraceDisplay>;
