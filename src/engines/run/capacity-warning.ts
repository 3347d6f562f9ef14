import type { Budget } from '../../kernel/budget.js';
import type { ReplayedSubject, Subject } from '../../kernel/model.js';
import { costFrom } from '../../kernel/replay/online-cost.js';

/** Up to here every key is probed, each on a replay of its own. Beyond, a sample is. */
const LARGEST_COUNTED = 100;
/** Each probe fills the cache anew, which above this size would take too long for a warning. */
const LARGEST_MEASURED = 2_000_000;
const SAMPLED_KEYS = 400;
/** A sampled count is only an estimate, so it may be off by this share of k without a warning. */
const SAMPLING_TOLERANCE = 0.15;
/** A probe changes the cache, so one replay probes at most this part of k. */
const PROBED_TOGETHER = 0.01;
/** Enough requests for a key to pass an admission filter. */
const REPEATS_FOR_ADMISSION = 4;

/** Measures how many keys a black box holds, and says so if that is not k or if it turns keys away. */
export function capacityWarning(subject: Subject, budget: Budget): string | undefined {
  if (subject.referee !== undefined || subject.offline) return undefined;
  const k = subject.model.capacity.online;
  if (k > LARGEST_MEASURED)
    return `${subject.name}: how many keys it holds is not measured above k=${LARGEST_MEASURED}`;
  const { input, layout } = subject.model;
  if (input !== undefined && input.cap === undefined)
    return `${subject.name}: how many keys it holds is not measured, since that takes requests which are not allowed here`;

  const isCounted = k <= LARGEST_COUNTED;
  const slack = isCounted ? 0 : SAMPLING_TOLERANCE * k;
  // A cache of two generations is at its fullest just short of 2k keys.
  const fills = isCounted ? [k, k + 1, 2 * k - 1, 4 * k] : [Math.floor(1.95 * k)];
  const mostHeld = (sizes: readonly number[], repeats: number): number =>
    Math.max(...sizes.map((keys) => heldAfter(subject, keys, repeats, budget)));
  let held = mostHeld(fills, 1);
  if (!isCounted && held >= fills[0]) held = Math.max(held, mostHeld([4 * k], 1));
  if (held < k - slack) held = Math.max(held, mostHeld([k, ...fills], REPEATS_FOR_ADMISSION));

  const findings: string[] = [];
  const count = held >= 4 * k ? `at least ${held}` : `${isCounted ? 'up to' : 'about'} ${held}`;
  const holds = `holds ${count} key${held === 1 ? '' : 's'} at k=${k}`;
  if (held > k + slack) findings.push(`${holds}, so it looks better than it is, since the optimum has less room`);
  if (held < k - slack) findings.push(`${holds}, so it is compared with an optimum that has more room`);
  if (!layout.mayBypass && refusesAdmission(subject, k, budget)) {
    findings.push(
      'does not store every key that it misses, while the optimum must, so it can miss less than the optimum. Add bypass=true for a fair comparison',
    );
  }
  return findings.length === 0 ? undefined : `${subject.name} ${findings.join('. It ')}`;
}

/** Keys from 0, each requested `repeats` times in a row, and then `extra`. */
function fill(keys: number, repeats: number, extra: readonly number[] = []): Uint32Array {
  const sequence = new Uint32Array(keys * repeats + extra.length).map((_, time) => time / repeats);
  sequence.set(extra, keys * repeats);
  return sequence;
}

/** A key is held if asking for it next adds no miss. */
function heldAfter(subject: ReplayedSubject, keys: number, repeats: number, budget: Budget): number {
  const probes = Math.min(keys, SAMPLED_KEYS);
  const probed = Array.from({ length: probes }, (_, probe) => Math.floor(((probe + 0.5) * keys) / probes));
  const together = Math.max(1, Math.floor(PROBED_TOGETHER * subject.model.capacity.online));
  let hits = 0;
  for (let first = 0; first < probes; first += together) {
    const batch = probed.slice(first, first + together);
    hits += batch.length - costFrom(subject, fill(keys, repeats, batch), keys * repeats, budget);
  }
  return Math.round((hits * keys) / probes);
}

/** Whether a new key misses twice running once the cache is full of keys that were hit. */
function refusesAdmission(subject: ReplayedSubject, k: number, budget: Budget): boolean {
  return costFrom(subject, fill(k, 2, [k, k]), 2 * k + 1, budget) > 0;
}
