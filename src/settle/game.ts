import type { Checked } from '../check/checked.js';
import type { SavedWork } from '../common/large-work.js';
import type { Report } from '../common/progress.js';
import { graceBudget } from '../common/resource-budget.js';
import { unlessLimit } from '../common/unless-limit.js';
import { SearchSolver } from '../engines/game/search-solver.js';
import { seemsToEnd } from '../engines/game/seems-to-end.js';
import { type FoundStrategy, GameSolver } from '../engines/game/solve-game.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { type Strategy, strictTerms } from '../kernel/evidence.js';
import type { Model } from '../kernel/model.js';
import { compareRatios, formatRatio, type Ratio, ZERO } from '../kernel/ratio.js';
import { gameModel } from '../kernel/robust.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import { requirePure } from './doubts.js';
import { assumedBy, checkOwn, decided, entryOf, isSettled, type Result } from './result.js';

/** Once the claims are settled, the game is still solved whole if it has no more states than this. */
const BRIEF_PATIENCE = 20_000;
/** The same for the `effort` of a depth-first search. */
const SEARCH_PATIENCE = 5000;
/** A game with a robustness has the costs so far in its states, so it is finite only where those are bounded. */
const MOST_ROBUST_STATES = 200_000;
/** Once a limit has ended the work: for solving what was explored last, and until its attack must be checked. */
const SECONDS_OF_GRACE = { solve: 1, all: 3 };

/** The best that the checker has accepted so far. */
interface Accepted {
  lower: Ratio;
  upper?: Ratio;
  attack?: Strategy;
  /** The ratio at which `attack` balances. It is `lower` unless a robustness is asked for. */
  attackRatio?: Ratio;
  defence?: Strategy;
  states: number;
  readonly checked: Checked[];
}

/** What a solver does next. */
interface SolverStage {
  readonly stage: string;
  readonly solver: GameSolver | SearchSolver;
}

export interface GameResult extends Result {
  /** The sizes of the two sides' certificates. */
  readonly adversaryStates?: number;
  readonly playerStates?: number;
}

/** Solves for the best ratio of any deterministic policy. A limit never throws. */
export function settleGame(
  statement: Statement<BestOfAll>,
  budget: Budget,
  report: Report,
  patience = BRIEF_PATIENCE,
  saved?: SavedWork,
): GameResult & Pick<Accepted, 'attack' | 'defence'> {
  const accepted: Accepted = { lower: ZERO, states: 0, checked: [] };
  let stopped: string | undefined;
  try {
    requirePure(statement, budget);
    for (const { stage, solver } of solve(accepted, statement, budget, saved)) {
      report({ stage, states: accepted.states, lower: formatRatio(accepted.lower) });
      const isLarge = solver instanceof SearchSolver ? solver.effort > SEARCH_PATIENCE : accepted.states > patience;
      if (isLarge && isSettled(decided(statement, accepted.checked))) break;
      if (statement.robust && accepted.states > MOST_ROBUST_STATES && budget.secondsLeft === Infinity) {
        throw new LimitReached('size', 'the costs so far seem to take endless values (give --time to go on)');
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    stopped = thrown.message;
  }
  const { lower, upper, states, attack, attackRatio = lower, defence, checked } = accepted;
  const entry = entryOf('game', statement, {
    lower: formatRatio(lower),
    upper: upper && formatRatio(upper),
    additive: statement.additive && formatRatio(statement.additive),
    robust: statement.robust && formatRatio(statement.robust),
    assumes: assumedBy(checked),
    attackRatio: compareRatios(attackRatio, lower) === 0 ? undefined : formatRatio(attackRatio),
    attack,
    defence,
  });
  const method = methodOf(accepted, statement.subject.model);
  const sizes = { adversaryStates: attack?.states.length, playerStates: defence?.states.length };
  return { ...decided(statement, checked), ...sizes, method, lower, upper, states, stopped, entry, attack, defence };
}

/** A strict game that ends is searched depth first. Any other is solved as a graph, and so is one that the search gives up. */
function* solve(accepted: Accepted, statement: Statement, budget: Budget, saved?: SavedWork): Generator<SolverStage> {
  const { additive, atLeast, bound } = statement;
  const model = gameModel(statement);
  const strict = additive && strictTerms(additive, model);
  if (strict && seemsToEnd(model, budget)) {
    const claims = [atLeast, bound].flatMap((claim) => claim?.high ?? []);
    try {
      return yield* narrow(accepted, new SearchSolver(model, budget, strict, claims), statement, budget);
    } catch (thrown) {
      if (!(thrown instanceof LimitReached && thrown.limit === 'size')) throw thrown;
    }
  }
  yield* narrow(accepted, new GameSolver(model, budget, strict, saved), statement, budget);
}

/** Moves a bound only after the checker has accepted its strategy. */
function* narrow(
  accepted: Accepted,
  solver: GameSolver | SearchSolver,
  statement: Statement,
  budget: Budget,
): Generator<SolverStage> {
  const accept = (found: FoundStrategy, within: Budget): void => {
    const { kind, ratio, strategy } = found;
    // The graph starts from 0, also after a search that got further.
    if (kind === 'attack' && compareRatios(ratio, accepted.attackRatio ?? ZERO) < 0) return;
    const checked = checkOwn(statement, found, within);
    accepted.checked.push(checked);
    accepted[kind] = strategy;
    if (kind === 'attack') [accepted.lower, accepted.attackRatio] = [checked.shows.lower ?? ZERO, ratio];
    accepted.upper = accepted.lower === 'inf' ? accepted.lower : checked.shows.upper;
  };
  let unchecked: FoundStrategy | undefined;
  try {
    for (const event of solver.solve()) {
      if (event.kind === 'progress') {
        accepted.states = Math.max(accepted.states, event.states);
        yield { stage: event.stage, solver };
        continue;
      }
      yield { stage: `checking the ${event.kind === 'attack' ? 'adversary' : 'player'}'s strategy`, solver };
      if (event.kind === 'attack') unchecked = event;
      accept(event, budget);
      unchecked = undefined;
      if (accepted.lower === 'inf') return;
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    const grace = graceBudget(SECONDS_OF_GRACE.all);
    unlessLimit(() => {
      const toSolve = grace.part(SECONDS_OF_GRACE.solve);
      const last = unchecked ?? (solver instanceof GameSolver ? solver.lastAttack(toSolve, grace) : undefined);
      if (last !== undefined) accept(last, grace);
    });
    throw thrown;
  }
}

function methodOf({ upper, states, attack }: Accepted, model: Model): string {
  if (upper !== undefined) return `the whole game, ${states} states`;
  const game = model.player().restriction ? 'the game with a restricted adversary' : 'part of the game';
  return `${game}, ${states} states${attack ? `; an adversary of ${attack.states.length}` : ''}`;
}
