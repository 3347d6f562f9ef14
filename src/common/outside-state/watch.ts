import type { Doubts } from '../../kernel/audit.js';
import { SAMPLED_WRITES } from '../assumptions.js';
import { type Change, changesBetween, fillsGap } from './changes.js';
import { areAlike } from './functions.js';
import { areSame, copyOf, effortOf, nameIn, type PlaceContents } from './places.js';
import { Reach, type Seen } from './reach.js';
import { noteWrite } from './stale-tables.js';
import { listenToSources } from './time-and-chance.js';

/** The effort that looking may take: so much in each pass, about half a second's worth, and so much more for each call. */
const ALLOWANCE = { pass: 100_000_000, call: 10_000 };
/** For each value in a place that has changed. */
const EFFORT_TO_JUDGE = 100;

/** The fields of a definition that no verdict rests on, or that are watched elsewhere. */
const SKIPPED = ['problem', 'params', 'policies', 'optimum', 'picture'];

/** What is known of a definition for good. A write that happens only once would not be seen a second time. */
interface Findings {
  flaw?: string;
  /** The names of what has been written to within the rules. */
  readonly tables: Set<string>;
}

const findingsOf = new WeakMap<object, Findings>();

/** What made a change: one step, a call that sets up a run, or calls that were not watched. */
type Cause = 'step' | 'set-up' | 'unwatched';

/**
 * Watches a user's policy or problem for state that it keeps anywhere but in its state, and for time and chance.
 * After each call it compares all that the code can reach with what was there before. A step may write a value where
 * there was none, as in a memo table, and a set-up may write anything. Either must come to an end.
 */
export class OutsideWatch {
  /** While it is false, calls need not go through `call`. */
  static isAnyOn = false;
  readonly #findings: Findings;
  readonly #reach: Reach;
  /** By place and key: what last wrote there. */
  readonly #writers = new Map<Seen, Map<unknown, Cause>>();
  #allowance = 0;
  #isOn = false;
  #isInCall = false;
  #wasSampled = false;
  /** The latest name that was written to in this pass. */
  #written?: string;

  /** `name` is such as `policy paging/mine`. `setUps` are the functions that start a run. */
  constructor(
    private readonly name: string,
    definition: object,
    private readonly setUps: readonly unknown[],
  ) {
    this.#findings = findingsOf.get(definition) ?? { tables: new Set() };
    findingsOf.set(definition, this.#findings);
    // While someone listens, any source that is found in its original form is a copy that the code holds.
    const stop = listenToSources(() => undefined);
    try {
      this.#reach = new Reach(definition, SKIPPED);
    } finally {
      stop();
    }
  }

  /** Why the code is no function of its state. It completes a sentence that starts with its name. */
  get flaw(): string | undefined {
    return this.#reach.forbidden ?? this.#findings.flaw;
  }

  /** The flaw, or else the latest write, for a message about code that was seen to misbehave. */
  get suspicion(): string | undefined {
    return this.flaw ?? (this.#written && writingTo(this.#written));
  }

  /** The numbers in the code, and in what it can reach. */
  get numbers(): ReadonlySet<number> {
    return this.#reach.numbers;
  }

  /** The name by which the code can reach this object without being given it, if it can. */
  nameOf(value: unknown): string | undefined {
    return this.#reach.nameOf(value);
  }

  /** Runs `pass` under watch. If that filled a table, it runs it once more, and nothing may change then. */
  audit(pass: () => void, doubts: Doubts = { assumes: new Set() }): void {
    try {
      this.#watch(pass);
      if (this.#written !== undefined && this.flaw === undefined) this.#watch(pass);
      if (this.#written !== undefined) this.#findings.flaw ??= writingTo(this.#written);
    } finally {
      if (this.flaw !== undefined) doubts.outsideState ??= `${this.name} ${this.flaw}`;
    }
    if (this.flaw !== undefined) return;
    for (const table of this.#findings.tables) doubts.assumes.add(table);
    if (this.#wasSampled || !this.#reach.isWhole) doubts.assumes.add(SAMPLED_WRITES);
  }

  /** One call of the user's code. */
  call<Result>(code: () => Result, isSetUp = false): Result {
    if (!this.#isOn || this.#isInCall || this.flaw !== undefined) return code();
    // Steps that were passed over must not count as the set-up's doing.
    if (isSetUp && this.#wasSampled) this.#compare('step');
    this.#isInCall = true;
    try {
      return code();
    } finally {
      this.#isInCall = false;
      this.#allowance += ALLOWANCE.call;
      if (isSetUp || this.#allowance > 0) this.#compare(isSetUp ? 'set-up' : 'step');
      else this.#wasSampled = true;
    }
  }

  #watch(pass: () => void): void {
    const [wasOn, wasAnyOn] = [this.#isOn, OutsideWatch.isAnyOn];
    const stop = listenToSources(({ label, advice }) => {
      if (this.#isInCall) this.#findings.flaw ??= `depends on time or chance: it uses ${label}. ${advice}`;
    });
    try {
      // The solver's calls are not watched, but what they left behind counts.
      this.#compare('unwatched');
      this.#isOn = true;
      OutsideWatch.isAnyOn = true;
      this.#allowance = ALLOWANCE.pass;
      this.#wasSampled = false;
      this.#written = undefined;
      pass();
    } finally {
      this.#isOn = wasOn;
      OutsideWatch.isAnyOn = wasAnyOn;
      this.#compare('unwatched');
      stop();
    }
  }

  #compare(cause: Cause): void {
    for (const seen of this.#reach.seen) {
      if (this.flaw !== undefined) return;
      if (cause === 'step' && this.#isOfSetUp(seen)) continue;
      const now = seen.place.read();
      this.#allowance -= effortOf(seen.place, now);
      if (!areSame(seen.contents, now)) this.#judge(seen, copyOf(now), cause);
    }
  }

  #judge(seen: Seen, now: PlaceContents, cause: Cause): void {
    const { place } = seen;
    const changes = changesBetween(seen.contents, now);
    seen.contents = now;
    this.#allowance -= EFFORT_TO_JUDGE * now.values.length;
    // The order of a Map is state too. That of a WeakMap is only how the inspector happens to list it.
    const isReordered = changes.length === 0 && !place.needsInspector;
    if (isReordered && cause !== 'set-up') this.#findings.flaw ??= writingTo(place.name);

    for (const change of changes) {
      const name = nameIn(place, change.key);
      this.#reach.follow(change.key, name);
      this.#reach.follow(change.value, name);
      if (!this.#admit(seen, change, cause)) this.#findings.flaw ??= writingTo(name);
      if (cause === 'set-up' && areAlike(change.old, change.value)) continue;
      this.#written = name;
      this.#findings.tables.add(place.kind === 'variables' ? name : place.name);
      noteWrite();
    }
  }

  /** Records who made a change, and says whether it is allowed. */
  #admit(seen: Seen, change: Change, cause: Cause): boolean {
    const writers = this.#writers.get(seen) ?? new Map<unknown, Cause>();
    this.#writers.set(seen, writers);
    const earlier = writers.get(change.key);
    const isSetUp = cause === 'set-up' || (cause === 'unwatched' && (earlier === 'set-up' || this.#isOfSetUp(seen)));
    writers.set(change.key, isSetUp ? 'set-up' : 'step');
    return isSetUp || fillsGap(seen.place, change, earlier === 'step');
  }

  #isOfSetUp({ writer }: Seen): boolean {
    return writer !== undefined && this.setUps.includes(writer);
  }
}

function writingTo(name: string): string {
  return `writes to "${name}", which is outside its state`;
}
