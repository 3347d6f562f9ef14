import type { z } from 'zod';
import type { Named, Policy } from '../kernel/model.js';
import type { Page } from '../kernel/page.js';
import type { Cache } from './cache/cache.js';
import type { CheckpointParams, CheckpointTraits, Servers } from './checkpoint/contract.js';
import type { ClassicContracts } from './classic-contracts.js';
import type { Contract, ContractOfProblem, CustomProblem } from './custom/contract.js';
import type { GeneralizedParams } from './generalized/model.js';
import type { PagingParams } from './paging/params.js';
import type { ReorderingParams, ReorderingTraits, WindowCache } from './reordering/contract.js';

interface BuiltInContracts extends ClassicContracts {
  readonly paging: Contract<PagingParams, Page, Cache>;
  /** The request is the waiting pages by oldest deadline. The first is due. */
  readonly reordering: Contract<ReorderingParams, readonly Page[], WindowCache, ReorderingTraits>;
  readonly generalized: Contract<GeneralizedParams, Page, Cache>;
  /** The request is how far each server is behind it, closest first. Those past it follow, highest first. */
  readonly checkpoint: Contract<CheckpointParams, readonly number[], Servers, CheckpointTraits>;
}

type ProblemReference = keyof BuiltInContracts | CustomProblem;

type ContractOf<Reference> = Reference extends keyof BuiltInContracts
  ? BuiltInContracts[Reference]
  : ContractOfProblem<Reference>;

type ParamsOf<Reference, Shape extends z.ZodRawShape> = ContractOf<Reference>['params'] & z.output<z.ZodObject<Shape>>;

export interface PolicyDefinition<Reference extends ProblemReference, State, Shape extends z.ZodRawShape>
  extends Pick<Named, 'name' | 'summary'> {
  /** A built-in problem's name, such as `'paging'`, or a problem made with `defineProblem`. */
  readonly problem: Reference;
  /** The policy's own parameters, as in `{ t: z.int().min(1) }`. They can be swept like the problem's. */
  readonly params?: Shape;
  /** At parameters where the policy is not defined, returns what it needs, such as `'k to be even'`. */
  requires?(params: ParamsOf<Reference, Shape>): string | undefined;
  /**
   * Returns all that the policy remembers: numbers, booleans, strings, arrays, plain objects, `Map`, `Set`, `PageSet`,
   * `RecencyList` and pages. Class instances and getters are refused. It cannot make a random choice, so draw a random
   * start at the first request.
   */
  init(params: ParamsOf<Reference, Shape>): State;
  /**
   * Serves one request. It changes the state in place, and makes its moves through the referee. The problem decides
   * what `request` and `referee` are: see `Cache`, `WindowCache`, `Servers` and `Board`.
   */
  serve(
    state: State,
    request: ContractOf<Reference>['request'],
    referee: ContractOf<Reference>['referee'],
    params: ParamsOf<Reference, Shape>,
  ): void;
  /**
   * Reordering only. It is called for every request as it enters the window, hits included, before any `serve`. It may
   * make moves.
   */
  arrive?: Reference extends 'reordering'
    ? (state: State, page: Page, referee: WindowCache, params: ParamsOf<Reference, Shape>) => void
    : never;
  /**
   * Rewrites the state, in place, into a standard one that behaves in the same way, as by winding a clock back. That
   * can make the number of states finite. What it returns is ignored. `upcoming` lists pages that are sure to be
   * requested next.
   */
  normalise?(state: State, upcoming: readonly Page[]): void;
}

/** Defines an online policy. Export the result as the default of a file, and pass that file's path to any command. */
export function definePolicy<
  Reference extends ProblemReference,
  State,
  Shape extends z.ZodRawShape = Record<never, never>,
>(definition: PolicyDefinition<Reference, State, Shape> & ContractOf<Reference>['traits']): Policy {
  return definition as unknown as Policy;
}
