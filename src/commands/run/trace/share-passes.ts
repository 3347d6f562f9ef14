import type { OtherThread } from '../../../common/large-work.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { TaskContext } from '../../../runtime/job.js';
import { OWN_THREAD, PassBoard } from './pass-board.js';
import type { Pass, PassResult } from './passes.js';
import type { SharedTrace } from './thread-service.js';

/** On a shorter trace, a pass ends before a thread has started. */
const LEAST_REQUESTS_TO_SHARE = 100_000;
/** What one pass may need, with room for its garbage. */
const BYTES = { perRequest: 16, perKey: 300, perThread: 2 ** 26 };

/** Returns the result of a pass, or throws what it threw. */
export type PassOutcome = () => PassResult;

/**
 * Runs the passes here and in as many other threads as are worth starting. Each thread takes the next pass that is
 * free. `onPassedOver` is told of those that this thread does not run.
 */
export function sharePasses(
  work: Omit<SharedTrace, 'cells'>,
  startThreads: TaskContext['startThreads'],
  runHere: (pass: Pass) => PassResult,
  onPassedOver: () => void,
): PassOutcome[] {
  const { passes } = work;
  const board = new PassBoard(passes);
  const replies = threadsFor({ ...work, cells: board.cells }, startThreads).map((thread, index) =>
    passes.map((_, pass) => thread.call<PassResult>('runIfFree', pass, OWN_THREAD + 1 + index)),
  );

  const own = new Map<number, PassOutcome>();
  for (const [index, pass] of passes.entries()) {
    if (!board.take(index, OWN_THREAD)) {
      onPassedOver();
      continue;
    }
    const { outcome, thrown } = attempt(() => runHere(pass));
    own.set(index, outcome);
    if (thrown !== undefined) board.fail(index);
    if (thrown !== undefined && !(thrown instanceof LimitReached)) break;
  }

  return passes.map((pass, index) => {
    const taker = board.takerOf(index);
    let late: PassOutcome | undefined;
    const again = (): PassResult => {
      late ??= attempt(() => runHere(pass)).outcome;
      return late();
    };
    if (taker === undefined) return again;
    const { outcome, thrown } = attempt(own.get(index) ?? replies[taker - OWN_THREAD - 1][index]);
    // The memory that it lacked may have been another pass's.
    const lackedMemory = replies.length > 0 && thrown instanceof LimitReached && thrown.limit === 'memory';
    return lackedMemory ? again : outcome;
  });
}

function attempt(run: PassOutcome): { outcome: PassOutcome; thrown?: unknown } {
  try {
    const result = run();
    return { outcome: () => result };
  } catch (thrown) {
    const outcome = (): never => {
      throw thrown;
    };
    return { outcome, thrown };
  }
}

function threadsFor(work: SharedTrace, startThreads: TaskContext['startThreads']): OtherThread[] {
  const { passes, trace } = work;
  const requests = trace.sequence.length;
  const most = Math.min(passes.length - 1, passes.filter(({ isBuiltIn }) => isBuiltIn).length);
  if (startThreads === undefined || requests < LEAST_REQUESTS_TO_SHARE) return [];
  const keys = trace.sized?.sizes.length ?? trace.keys;
  const bytesEach = BYTES.perThread + BYTES.perRequest * requests + BYTES.perKey * keys;
  return startThreads('commands/run/trace/thread-service#serve', work, { most, bytesEach });
}
