import type { Lasso } from '../kernel/lasso.js';

/** What long work reports while it runs. Plain data, with exact numbers as strings. */
export interface Progress {
  /** Which piece of work this is about, such as `paging/lru k=3` or a claim's name. */
  readonly label: string;
  /** A few words on what it is doing. */
  readonly stage: string;
  /** From 0 to 1, where the end is known. */
  readonly done?: number;
  readonly evaluated?: number;
  readonly states?: number;
  /** Workers that are busy with it. */
  readonly workers?: number;
  /** The bracket so far. */
  readonly lower?: string;
  readonly upper?: string;
  readonly witness?: Lasso;
}

/** How an engine reports. Whoever started it adds the label. */
export type Report = (progress: Omit<Progress, 'label'>) => void;
