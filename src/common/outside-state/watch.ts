import { isDeepStrictEqual } from 'node:util';
import type { Doubts } from '../../kernel/audit.js';
import { SAMPLED_WRITES } from '../assumptions.js';
import { effortOf, nameIn, type PlaceContents } from './places.js';
import { copyOf, Reach, type Seen } from './reach.js';
import { listenToSources } from './time-and-chance.js';

/** The effort that looking may take: so much in each pass, about a second's worth, and so much more for each call. */
const ALLOWANCE = { pass: 200_000_000, call: 10_000 };
/** For each value in a place that has changed. */
const EFFORT_TO_JUDGE = 50;

/** The fields of a definition that no verdict rests on, or that are watched elsewhere. */
const SKIPPED = ['problem', 'params', 'policies', 'optimum', 'picture'];

/** What is known of a definition for good. A write that happens only once would not be seen a second time. */
interface Findings {
  flaw?: string;
  readonly tables: Set<string>;
}

const findingsOf = new WeakMap<object, Findings>();

function findingsFor(definition: object): Findings {
  const findings = findingsOf.get(definition) ?? { tables: new Set() };
  findingsOf.set(definition, findings);
  return findings;
}

/**
 * Watches a user's policy or problem for state that it keeps anywhere but in its state, and for time and chance.
 * After each call it compares all that the code can reach with what was there before. A value may be written where
 * there was none, as in a memo table, and `setUp` may write anything. Either must come to an end.
 */
export class OutsideWatch {
  /** While it is false, calls need not go through `call`. */
  static isAnyOn = false;
  readonly #findings: Findings;
  readonly #reach: Reach;
  /** By place: the keys that `setUp` has written to, and the positions that have been written once. */
  readonly #setUpKeys = new Map<Seen, Set<unknown>>();
  readonly #filledPositions = new Map<Seen, Set<unknown>>();
  #allowance = 0;
  #isOn = false;
  #isInCall = false;
  #wasSampled = false;
  /** The latest name that was written to in this pass. */
  #written?: string;

  /** `name` is such as `policy paging/mine`. `setUp` is the function that starts a run. */
  constructor(
    private readonly name: string,
    definition: object,
    private readonly setUp: object,
  ) {
    this.#findings = findingsFor(definition);
    const stop = listenToSources(() => undefined);
    try {
      this.#reach = new Reach(definition, SKIPPED);
    } finally {
      stop();
    }
  }

  /** Why the code is no function of its state. It completes a sentence that starts with its name. */
  get flaw(): string | undefined {
    return this.#findings.flaw ?? this.#reach.forbidden;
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
  audit(pass: () => void, doubts: Doubts): void {
    try {
      this.#watch(pass);
      if (this.#written !== undefined && this.flaw === undefined) this.#watch(pass);
      if (this.#written !== undefined) this.#findings.flaw ??= changing(this.#written);
    } finally {
      if (this.flaw !== undefined) doubts.outsideState ??= `${this.name} ${this.flaw}`;
    }
    if (this.flaw !== undefined) return;
    for (const table of this.#findings.tables) doubts.assumes.add(table);
    if (this.#wasSampled) doubts.assumes.add(SAMPLED_WRITES);
  }

  /** One call of the user's code. */
  call<Result>(code: () => Result, isSetUp = false): Result {
    if (!this.#isOn || this.#isInCall || this.flaw !== undefined) return code();
    if (isSetUp) this.#compare('everything');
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
      this.#compare('everything');
      this.#isOn = true;
      OutsideWatch.isAnyOn = true;
      this.#allowance = ALLOWANCE.pass;
      this.#wasSampled = false;
      this.#written = undefined;
      pass();
    } finally {
      this.#isOn = wasOn;
      OutsideWatch.isAnyOn = wasAnyOn;
      this.#compare('everything');
      stop();
    }
  }

  #compare(after: 'step' | 'set-up' | 'everything'): void {
    for (const seen of this.#reach.seen) {
      if (this.flaw !== undefined) return;
      if (after === 'step' && seen.writer === this.setUp) continue;
      const now = seen.place.read();
      this.#allowance -= effortOf(seen.place, now);
      if (!areSame(seen.contents, now)) this.#judge(seen, copyOf(now), after === 'set-up');
    }
  }

  #judge(seen: Seen, now: PlaceContents, isSetUp: boolean): void {
    const [before, after] = [byKey(seen.contents), byKey(now)];
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (key) => before.has(key) !== after.has(key) || !Object.is(before.get(key), after.get(key)),
    );
    seen.contents = now;
    this.#allowance -= EFFORT_TO_JUDGE * now.values.length;
    // A Map whose entries only changed places has changed too.
    if (changed.length === 0 && !isSetUp && !seen.place.needsInspector)
      this.#findings.flaw ??= changing(seen.place.name);
    for (const key of changed) {
      const name = nameIn(seen.place, key);
      const [old, value] = [before.get(key), after.get(key)];
      this.#reach.follow(key, name);
      this.#reach.follow(value, name);
      if (isSetUp) keysIn(this.#setUpKeys, seen).add(key);
      else if (!this.#isAllowed(seen, key, old, after)) this.#findings.flaw ??= changing(name);
      if (isSetUp && isDeepStrictEqual(old, value)) continue;
      this.#written = name;
      this.#findings.tables.add(seen.place.name === '' ? name : seen.place.name);
    }
  }

  #isAllowed(seen: Seen, key: unknown, old: unknown, now: ReadonlyMap<unknown, unknown>): boolean {
    const isUnwatchedSetUp = seen.writer === this.setUp || keysIn(this.#setUpKeys, seen).has(key);
    if (!this.#isOn && isUnwatchedSetUp) return true;
    // A variable may be given its table late, but a flag or a number that is set once is state.
    if (!now.has(key) || (seen.place.name === '' && Object(now.get(key)) !== now.get(key))) return false;
    if (seen.contents.keys !== undefined) return old === undefined || old === null;
    // An array may be filled with any value that stands for none.
    const filled = keysIn(this.#filledPositions, seen);
    return !filled.has(key) && Boolean(filled.add(key));
  }
}

function changing(name: string): string {
  return `writes to "${name}", which is outside its state`;
}

function keysIn(byPlace: Map<Seen, Set<unknown>>, seen: Seen): Set<unknown> {
  const keys = byPlace.get(seen) ?? new Set();
  byPlace.set(seen, keys);
  return keys;
}

function byKey({ keys, values }: PlaceContents): Map<unknown, unknown> {
  return new Map(Array.from(values, (value, index) => [keys ? keys[index] : index, value]));
}

function areSame(before: PlaceContents, now: PlaceContents): boolean {
  return sameItems(before.values, now.values) && sameItems(before.keys ?? [], now.keys ?? []);
}

function sameItems(left: ArrayLike<unknown>, right: ArrayLike<unknown>): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!Object.is(left[index], right[index])) return false;
  }
  return true;
}
