import { hardLimit, MEGABYTE } from './memory.js';
import type { Ending, HostSettings, Trouble, Whereabouts } from './messages.js';
import type { Vitals } from './vitals.js';

export const TICK_SECONDS = 0.05;
export const HANG_SECONDS = 5;
/** A second look already knows that the policy hangs, and only asks where. */
const SECOND_LOOK_SECONDS = 1;
/** A call that waits, or that a busy machine starves, uses no processor time. It gets this many times as long. */
const WAITING_FACTOR = 4;
const RUNAWAY_BYTES = 1024 * MEGABYTE;
const TICKS_TO_BLAME = 2;
const OVERTIME_SECONDS = 20;

/** The host process at one moment. */
export interface Reading {
  readonly bytes: number;
  readonly processorSeconds: number;
}

/** Follows one task. It counts its own ticks, so that a suspended machine does not look like a hang. */
export class Watchdog {
  #ticks = 0;
  #call?: { readonly beat: number; readonly tick: number; readonly reading: Reading };

  constructor(
    private readonly vitals: Vitals,
    private readonly settings: HostSettings,
    private readonly seconds = Infinity,
  ) {}

  /** Where the task is, if one call of a policy has outlasted a tick. */
  get stuck(): Whereabouts | undefined {
    return this.#callTicks > 0 ? this.vitals.whereabouts : undefined;
  }

  /** The ending to force on the task, if it must not go on. */
  tick(now: Reading): Ending | undefined {
    if (!this.vitals.started) return undefined;
    this.#ticks++;
    const { beat } = this.vitals;
    if (beat % 2 === 0 || !this.settings.runsUsersCode) this.#call = undefined;
    else if (this.#call?.beat !== beat) this.#call = { beat, tick: this.#ticks, reading: now };

    const isFull = now.bytes > hardLimit(this.settings.bytes);
    const grown = now.bytes - (this.#call?.reading ?? now).bytes;
    if (isFull || (grown > RUNAWAY_BYTES && this.#callTicks >= TICKS_TO_BLAME)) return this.outOfMemory();
    if (this.#hangs(now)) return this.#trouble('hang');
    if (this.#ticks * TICK_SECONDS < this.seconds * 1.5 + OVERTIME_SECONDS || this.#callTicks > 0) return undefined;
    return { failure: { kind: 'limit', limit: 'time', message: 'the time limit was reached (raise it with --time)' } };
  }

  outOfMemory(): Ending {
    if (this.#callTicks >= TICKS_TO_BLAME) return this.#trouble('runaway');
    const isInPolicy = this.settings.runsUsersCode && this.vitals.beat % 2 !== 0;
    return isInPolicy ? this.#trouble('full') : { trouble: { kind: 'full' } };
  }

  get #callTicks(): number {
    return this.#call === undefined ? 0 : this.#ticks - this.#call.tick;
  }

  #hangs(now: Reading): boolean {
    if (this.#call === undefined) return false;
    const allowed = this.settings.suspect === undefined ? HANG_SECONDS : SECOND_LOOK_SECONDS;
    const elapsed = this.#callTicks * TICK_SECONDS;
    const computed = now.processorSeconds - this.#call.reading.processorSeconds;
    return elapsed >= allowed * WAITING_FACTOR || Math.min(elapsed, computed) >= allowed;
  }

  #trouble(kind: Trouble['kind']): Ending {
    return { trouble: { kind, ...this.vitals.whereabouts } };
  }
}
