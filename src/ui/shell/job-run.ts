import type { JobListener, JobRemote } from '../../commands/app/job-thread.js';
import type { JobName, LineOf, OptionsOf } from '../../commands/app/protocol.js';
import type { Progress } from '../../common/progress.js';
import { Stopwatch } from '../../runtime/stopwatch.js';
import { type Span, type Tone, toned } from '../draw/line.js';
import { type Binding, bind, type Shell } from './shell.js';

type Status = 'running' | 'paused' | 'stopping' | 'stopped' | 'done' | 'failed';

const BADGES: Record<Status, readonly [string, Tone]> = {
  running: ['●', 'accent'],
  paused: ['‖', 'warn'],
  stopping: ['■', 'warn'],
  stopped: ['■', 'dim'],
  done: ['✓', 'dim'],
  failed: ['✗', 'bad'],
};

/** One run of a job in the job thread, as a screen follows it. */
export class JobRun<Name extends JobName = JobName> {
  status: Status = 'running';
  error?: string;
  latestProgress?: Progress;
  /** It runs only while the job does. */
  protected readonly stopwatch = new Stopwatch();
  readonly #remote: JobRemote;
  #isAbandoned = false;

  constructor(shell: Shell, job: Name, options: OptionsOf<Name>, listener: JobListener<LineOf<Name>>) {
    this.#remote = shell.jobs.run(job, options, (event) => {
      if (this.#isAbandoned) return;
      if ('progress' in event) this.latestProgress = event.progress;
      if ('end' in event) this.#end(event.end.error);
      listener(event);
      if (this.error !== undefined) shell.fail(this.error);
      shell.redraw.soon();
    });
  }

  get isActive(): boolean {
    return ['running', 'paused', 'stopping'].includes(this.status);
  }

  badge(): Span {
    const [sign, tone] = BADGES[this.status];
    return toned(tone, `${sign} ${this.status}`);
  }

  togglePause(): void {
    const wasPaused = this.status === 'paused';
    this.#remote(wasPaused ? 'resume' : 'pause');
    this.#setStatus(wasPaused ? 'running' : 'paused');
  }

  /** The job still sends its best result so far. */
  stop(): void {
    this.#remote('stop');
    this.#setStatus('stopping');
  }

  /** Stops the job, and ignores whatever else it sends. */
  abandon(): void {
    this.#isAbandoned = true;
    this.#remote('stop');
  }

  #end(error?: string): void {
    this.error = error;
    if (error === undefined) this.#setStatus(this.status === 'stopping' ? 'stopped' : 'done');
    else this.#setStatus('failed');
  }

  #setStatus(status: Status): void {
    if (status === 'running') this.stopwatch.resume();
    else this.stopwatch.pause();
    this.status = status;
  }
}

export function jobBindings(run: JobRun | undefined): Binding[] {
  const isLive = run?.status === 'running' || run?.status === 'paused';
  const label = run?.status === 'paused' ? 'resume' : 'pause';
  const help = 'pause or resume; a task that has started runs to its end';
  return [
    bind(['p', ' '], label, help, () => run?.togglePause(), isLive),
    bind(['c'], 'stop', 'stop, and keep the best so far', () => run?.stop(), isLive),
  ];
}
