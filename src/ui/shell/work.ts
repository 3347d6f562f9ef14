import type { JobRemote } from '../../commands/app/job-thread.js';
import type { JobName, LineOf, OptionsOf } from '../../commands/app/protocol.js';
import type { Progress } from '../../common/progress.js';
import { type Span, type Tone, toned } from '../draw/line.js';
import type { Binding } from './keys.js';
import type { Shell } from './shell.js';

type Status = 'running' | 'paused' | 'stopping' | 'stopped' | 'done' | 'failed';

const BADGES: Record<Status, readonly [string, Tone]> = {
  running: ['●', 'accent'],
  paused: ['‖', 'warn'],
  stopping: ['■', 'warn'],
  stopped: ['■', 'dim'],
  done: ['✓', 'dim'],
  failed: ['✗', 'bad'],
};

interface Follower<Line> {
  line(line: Line): void;
  progress?(progress: Progress): void;
  end?(error?: string): void;
}

/** One run of a job, as a screen follows it. */
export class Work<Name extends JobName> {
  status: Status = 'running';
  error?: string;
  readonly #remote: JobRemote;
  #isWanted = true;
  #earlierMilliseconds = 0;
  #since = performance.now();

  constructor(shell: Shell, job: Name, options: OptionsOf<Name>, follower: Follower<LineOf<Name>>) {
    const heed = (act: () => void): void => {
      if (!this.#isWanted) return;
      act();
      shell.redraw.soon();
    };
    const end = (error?: string): void => {
      this.error = error;
      if (error === undefined) this.#become(this.status === 'stopping' ? 'stopped' : 'done');
      else this.#become('failed');
      follower.end?.(error);
      if (error !== undefined) shell.fail(error);
    };
    this.#remote = shell.backstage.run(job, options, {
      line: (line) => heed(() => follower.line(line)),
      progress: (progress) => heed(() => follower.progress?.(progress)),
      end: (error) => heed(() => end(error)),
    });
  }

  get isActive(): boolean {
    return ['running', 'paused', 'stopping'].includes(this.status);
  }

  /** Without the time spent paused. */
  get seconds(): number {
    return (this.#earlierMilliseconds + (this.status === 'running' ? performance.now() - this.#since : 0)) / 1000;
  }

  badge(): Span {
    const [sign, tone] = BADGES[this.status];
    return toned(tone, `${sign} ${this.status}`);
  }

  togglePause(): void {
    const wasPaused = this.status === 'paused';
    this.#remote(wasPaused ? 'resume' : 'pause');
    this.#become(wasPaused ? 'running' : 'paused');
  }

  /** It still delivers the best that it has. */
  stop(): void {
    this.#remote('stop');
    this.#become('stopping');
  }

  /** Nothing more is heard of it. */
  abandon(): void {
    this.#isWanted = false;
    this.#remote('stop');
  }

  #become(status: Status): void {
    this.#earlierMilliseconds = this.seconds * 1000;
    this.#since = performance.now();
    this.status = status;
  }
}

export function workBindings(work: Pick<Work<JobName>, 'status' | 'togglePause' | 'stop'> | undefined): Binding[] {
  const when = work?.status === 'running' || work?.status === 'paused';
  const label = work?.status === 'paused' ? 'resume' : 'pause';
  return [
    {
      keys: ['p', ' '],
      label,
      help: 'pause or resume; a task that has started runs to its end',
      when,
      run: () => work?.togglePause(),
    },
    { keys: ['c'], label: 'stop', help: 'stop, and keep the best so far', when, run: () => work?.stop() },
  ];
}
