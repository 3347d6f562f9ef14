/** One side at one moment, as data for the app and the exports. Numbers are requests. */
export interface Picture {
  /** Cached pages, the positions of servers, or the items of a list in order. */
  readonly held: readonly number[];
  /** Requests that have arrived and are not yet served, oldest first. */
  readonly waiting?: readonly number[];
  /** Words for a state that the above cannot show. */
  readonly note?: string;
}

/** How a problem's pictures are drawn. */
export type Layout =
  | { readonly shape: 'cache' | 'list' | 'note' }
  | { readonly shape: 'track'; readonly length: number; readonly circular: boolean };

/** What one side paid at one arrival, and how it stood afterwards. */
export interface Step {
  readonly cost: number;
  readonly picture: Picture;
}
