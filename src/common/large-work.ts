// What the runtime lends to one task for a large solve. Neither may change the result.

/** An object in another thread. Arguments and results are plain data, and it takes one call at a time. */
export interface OtherThread {
  /** Starts a call, and returns the function that waits for its result or throws its error. */
  call<Result>(method: string, ...given: unknown[]): () => Result;
}

/** Unfinished work in the folder of `--resume`. Records are plain data, typed arrays included. */
export interface SavedWork {
  /** Whether enough time has passed since the task began or last saved. */
  readonly isDue: boolean;
  /** Replaces what has this name, whole or not at all. */
  save(name: string, records: Iterable<unknown>): void;
  /** Undefined if nothing whole has this name. */
  load(name: string): unknown[] | undefined;
}

export interface LargeWork {
  /** The task's other threads, which start at the first call. */
  threads?(): readonly OtherThread[];
  readonly saved?: SavedWork;
}
