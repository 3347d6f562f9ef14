import { briefly } from '../../claims/line-text.js';
import { assuming } from '../../common/assumptions.js';
import { type LassoFormula, readFormula, witnessText, writtenOut } from '../../common/notation/lasso-formula.js';
import { differingParams, formatParams } from '../../common/params.js';
import { type Story, storyOf } from '../../common/steps/story.js';
import type { Entry } from '../../io/saved/entry.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError, LimitReached, Rejection } from '../../kernel/errors.js';
import type { Subject } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import { requestsOf } from '../../kernel/renamed-lasso.js';
import type { Statement } from '../../kernel/statement.js';
import { savedGame, savedStatement } from '../../registry/saved-statement.js';
import { assumedBy } from '../../settle/result.js';
import { checkStatedGame } from '../../settle/saved-entry.js';
import type { PlaySide } from '../play/best-line.js';
import { hasAdversary } from '../play/find-adversary.js';
import { loadOpponent } from '../play/load-opponent.js';
import { namesFor } from '../play/names.js';
import { settingOf } from '../play/play-source.js';
import { targetLine, toldPlay } from '../play/swapped-play.js';
import { roundsToEnd } from '../play/typed-play.js';
import { worstContinuations } from '../play/worst-continuation.js';
import { suppliedBy } from '../supplied-code.js';
import type { Opened, SavedReplay } from './replay-source.js';

const SECONDS_TO_SEARCH = 3;
/** The capacities at which a formula is tried. */
const SMALL_SIZES = [4, 5, 6, 8, 12, 16, 32];
const LONGEST_SMALL_LASSO = 2000;
const FIRST_REQUESTS = 200;

/** What is stepped through in place of a witness, where a result has none or only its formula. */
export interface StandIn {
  readonly story: Story;
  /** What the result says, and then what the story is. Neither calls the story evidence. */
  readonly caption: readonly string[];
  /** Present if the story is a formula at a smaller size, where its ratio can be measured. */
  readonly statement?: Statement<Subject>;
}

interface Shown {
  readonly turns?: number;
  readonly seed: number;
}

/** The side on which the user can play a result. */
export function sideToPlay(entry: Entry): PlaySide {
  const isDefence = !hasAdversary(entry) && (entry.defence ?? entry.randomizedDefence) !== undefined;
  return entry.kind !== 'game' || isDefence ? 'adversary' : 'policy';
}

/** Undefined if a game has no strategy at all, or no example is found in time. */
export async function standInFor(
  source: SavedReplay,
  { entry, statement }: Opened,
  shown: Shown,
  budget: Budget,
): Promise<StandIn | undefined> {
  try {
    if (statement === undefined) return await gameExample(source, entry, shown, budget);
    if (entry.formula !== undefined) return await smallFormula(source, entry, entry.formula, statement, shown, budget);
    return worstExample(statement, 'The file has no witness.', shown, budget);
  } catch (thrown) {
    if (thrown instanceof LimitReached && thrown.limit !== 'interrupt') return undefined;
    throw thrown;
  }
}

async function gameExample(
  source: SavedReplay,
  entry: Entry,
  shown: Shown,
  budget: Budget,
): Promise<StandIn | undefined> {
  const { file, index, policy, versus, problem, claims, part } = source;
  const saved = { file, index, policy, versus, problem, claims, part };
  if (!hasAdversary(entry)) {
    const { subject } = await settingOf(saved);
    if (subject === undefined) return undefined;
    const assumes = assumedBy(checkStatedGame(await savedGame(entry, await suppliedBy(saved)), entry, budget));
    const keeps = assuming(`✓ this policy keeps the file's upper bound, ${briefly(entry.upper ?? 'inf')}`, assumes);
    return worstExample({ subject }, keeps, shown, budget);
  }
  const loaded = await loadOpponent({ ...saved, seed: shown.seed }, budget);
  const { opponent, forces } = loaded;
  const line = targetLine(opponent, opponent.usualRounds, budget);
  if (line === undefined) return undefined;
  const { story } = toldPlay(
    loaded,
    line.moves,
    line.isBest || opponent.isRandom ? 'best replies' : 'good replies',
    budget,
  );
  const example = `One ${opponent.isRandom ? 'random ' : ''}play as an example. Enter: make the replies yourself.`;
  return { story: { ...story, sampled: opponent.isRandom }, caption: [`✓ ${forces}`, example] };
}

function worstExample(
  { subject, versus }: Statement<Subject>,
  says: string,
  { seed }: Shown,
  budget: Budget,
): StandIn | undefined {
  const { model } = subject;
  const rounds = roundsToEnd(model);
  const line = worstContinuations(subject, budget, SECONDS_TO_SEARCH)([], rounds, 1);
  if (line === undefined) return undefined;
  const names = namesFor(line.moves, model);
  const story = storyOf(subject, { prefix: [...line.moves], cycle: [] }, budget, { versus, names, seed });
  // The search is against the optimum, so its score says nothing about a second policy.
  const example = versus ? 'An example' : `An example with ratio ${briefly(formatRatio(line.score))}`;
  return { story, caption: [says, `${example}. Enter: make the requests yourself.`] };
}

/** The formula in the smallest cache at which it can be read, or else its first requests at the file's own size. */
async function smallFormula(
  source: SavedReplay,
  entry: Entry,
  formula: LassoFormula,
  statement: Statement<Subject>,
  shown: Shown,
  budget: Budget,
): Promise<StandIn> {
  const text = witnessText({ formula }) ?? '';
  for (const size of SMALL_SIZES) {
    try {
      const smaller = await savedStatement(resizedEntry(entry, statement, size), await suppliedBy(source));
      const { subject, versus } = smaller;
      const { lasso, names } = readFormula(formula, subject.model, subject.params);
      const witness = writtenOut(lasso, LONGEST_SMALL_LASSO);
      if (witness === undefined) continue;
      const small = formatParams(differingParams(subject.params, entry.params));
      const story = storyOf(subject, witness, budget, { ...shown, versus, names });
      return { story, statement: smaller, caption: [`Shown and measured at ${small}: ${text}`] };
    } catch (thrown) {
      // The policy or the formula is not defined at this size.
      if (!(thrown instanceof InputError || thrown instanceof Rejection)) throw thrown;
    }
  }
  const { subject, versus } = statement;
  const { lasso, names } = readFormula(formula, subject.model, subject.params);
  const first = { prefix: Array.from(requestsOf(lasso, FIRST_REQUESTS)), cycle: [] };
  const story = storyOf(subject, first, budget, { ...shown, versus, names });
  return { story, caption: [text, `Only its first ${FIRST_REQUESTS} requests are shown.`] };
}

function resizedEntry(entry: Entry, { subject, versus }: Statement<Subject>, size: number): Entry {
  const resized = ({ problem, params, model }: Subject): Subject['params'] => {
    if (problem.resized === undefined) throw new InputError(`${problem.name} has no other sizes`);
    const share = model.capacity.online / subject.model.capacity.online;
    return { ...params, ...problem.resized(model.params, Math.max(1, Math.round(size * share))) };
  };
  const rival = versus && { policy: versus.name, fingerprint: versus.fingerprint, params: resized(versus) };
  return { ...entry, params: resized(subject), versus: rival };
}
