import { HANG_SECONDS } from '../../common/guard.js';
import { hardLimit, MEGABYTE } from './memory.js';
import type { Crash, HostSettings, PolicyPosition, TaskOutcome } from './messages.js';
import type { SharedTaskState } from './shared-task-state.js';

export const TICK_SECONDS = 0.05;
/** When a hang is being reproduced, only its sequence is wanted, so the wait is shorter. */
const REPRODUCTION_HANG_SECONDS = 1;
/** A call that waits, or that a busy machine starves, uses no processor time. It gets this many times as long, if the task has the time. */
const WAITING_FACTOR = 4;
/** One call of a user's code that takes this much memory is at fault, whatever the limit is. */
const RUNAWAY_BYTES = 1024 * MEGABYTE;
const TICKS_TO_BLAME_A_CALL = 2;
/** A task that does not stop by itself gets half its time again and this much more, in which to check what it found. */
const OVERTIME_SECONDS = 20;
/** What a long call gets after the time limit, to notice it by itself. */
const LONG_CALL_OVERTIME_SECONDS = 2;

/** What the host process has used, at one moment. */
interface ProcessUsage {
  readonly bytes: number;
  readonly processorSeconds: number;
}

/** Ends a task that hangs, fills memory or runs late. Time is counted in ticks, so a suspended machine is no hang. */
export class Watchdog {
  #ticks = 0;
  #call?: { readonly callCount: number; readonly tick: number; readonly usage: ProcessUsage };
  #longCall = { count: 0, tick: 0 };

  constructor(
    private readonly shared: SharedTaskState,
    private readonly settings: HostSettings,
    private readonly seconds = Infinity,
  ) {}

  /** Where the task is, if one call of a policy has outlasted a tick. */
  get stuck(): PolicyPosition | undefined {
    return this.#callTicks > 0 ? this.shared.position : undefined;
  }

  /** The outcome to force on the task, if it must not go on. */
  tick(now: ProcessUsage): TaskOutcome | undefined {
    if (!this.shared.started) return undefined;
    this.#ticks++;
    const { callCount } = this.shared;
    if (callCount % 2 === 0 || !this.settings.runsUsersCode) this.#call = undefined;
    else if (this.#call?.callCount !== callCount) this.#call = { callCount, tick: this.#ticks, usage: now };

    const isFull = now.bytes > hardLimit(this.settings.bytes);
    const grown = now.bytes - (this.#call?.usage ?? now).bytes;
    if (isFull || (grown > RUNAWAY_BYTES && this.#callTicks >= TICKS_TO_BLAME_A_CALL)) return this.outOfMemory();
    if (this.#hangs(now)) return this.#crash('hang');
    const late = this.#lateLongCall();
    if (this.#callTicks > 0) return undefined;
    if (late !== undefined) return outOfTime(`${late} did not return within the time limit`);
    return this.#elapsed < this.seconds * 1.5 + OVERTIME_SECONDS ? undefined : outOfTime('the time limit was reached');
  }

  outOfMemory(): TaskOutcome {
    if (this.#callTicks >= TICKS_TO_BLAME_A_CALL) return this.#crash('runaway-call');
    const isInPolicy = this.settings.runsUsersCode && this.shared.callCount % 2 !== 0;
    return isInPolicy ? this.#crash('out-of-memory') : { crash: { kind: 'out-of-memory' } };
  }

  get #elapsed(): number {
    return this.#ticks * TICK_SECONDS;
  }

  get #callTicks(): number {
    return this.#call === undefined ? 0 : this.#ticks - this.#call.tick;
  }

  #hangs(now: ProcessUsage): boolean {
    if (this.#call === undefined) return false;
    const allowed = this.settings.suspect === undefined ? HANG_SECONDS : REPRODUCTION_HANG_SECONDS;
    const elapsed = this.#callTicks * TICK_SECONDS;
    const computed = now.processorSeconds - this.#call.usage.processorSeconds;
    const hasTimeToWait = this.#elapsed < this.seconds && elapsed < allowed * WAITING_FACTOR;
    return elapsed >= allowed && (computed >= allowed || !hasTimeToWait);
  }

  /** The owner of a long call that goes on well past the time limit. */
  #lateLongCall(): string | undefined {
    const { owner, count } = this.shared.longCall;
    if (count !== this.#longCall.count) this.#longCall = { count, tick: this.#ticks };
    const dueAt = Math.max(this.seconds, this.#longCall.tick * TICK_SECONDS) + LONG_CALL_OVERTIME_SECONDS;
    return this.settings.runsUsersCode && this.#elapsed >= dueAt ? owner : undefined;
  }

  #crash(kind: Crash['kind']): TaskOutcome {
    return { crash: { kind, ...this.shared.position } };
  }
}

function outOfTime(what: string): TaskOutcome {
  return { failure: { kind: 'limit', limit: 'time', message: `${what} (raise it with --time)` } };
}
