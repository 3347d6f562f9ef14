import type { Trace } from '../../../io/traces/trace.js';
import type { Budget } from '../../../kernel/budget.js';
import type { LoadedPolicy } from '../../../registry/loaded-policy.js';
import { findPolicy } from '../../../registry/policies.js';
import type { PolicySpec } from '../../../registry/statement.js';
import { PassBoard } from './pass-board.js';
import { type Pass, type PassResult, runPass } from './passes.js';
import { workloadOf } from './workload.js';

export interface SharedTrace {
  /** Its requests are in shared memory. */
  readonly trace: Trace;
  readonly name: string;
  readonly specs: readonly PolicySpec[];
  readonly passes: readonly Pass[];
  readonly seed: number;
  readonly secondsEach: number;
  /** Those of the `PassBoard`. */
  readonly cells: Int32Array;
}

/** What each other thread of a run on a trace does. */
export async function serve(work: SharedTrace, budget: Budget): Promise<object> {
  const { trace, name, specs, passes, seed, secondsEach } = work;
  const board = new PassBoard(passes, work.cells);
  const policies: LoadedPolicy[] = [];
  for (const { point, isBuiltIn } of passes) if (isBuiltIn) policies[point] = await findPolicy(specs[point].policy);
  return {
    runIfFree(index: number, thread: number): PassResult | undefined {
      if (!board.take(index, thread)) return undefined;
      const { point } = passes[index];
      try {
        const workload = workloadOf(policies[point], specs[point].params, trace, name);
        return runPass(passes[index], workload, seed, budget.part(secondsEach));
      } catch (thrown) {
        board.fail(index);
        throw thrown;
      }
    },
  };
}
