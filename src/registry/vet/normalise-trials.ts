import { InputWalk, withLegalEnd } from '../../common/legal-input.js';
import { formatSequence } from '../../common/notation/format-sequence.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { PolicyFault } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { type Arrival, arrivalsOf, type Coin, finiteTwin, isRequest } from '../../kernel/referee.js';
import { DIFFERS, PairedRuns } from './normalise-pairs.js';
import { loopLengths } from './trial-sequences.js';

export const LONG_RUN = 100_000;

const TRIALS = 24;
const PREFIX_LENGTH = 60;
const LONGEST_CYCLE = 6;
/** The short trials already cover smaller numbers, and larger ones would take too long. */
const NUMBERS_TRIED = { least: 16, most: 2_000_000, count: 24 };
const PROBES = 40;
const LONGEST_TEXT = 200;

export function randomLassos({ model }: OnlineSubject): Lasso[] {
  const coin = seededCoin(1);
  const held = model.capacity.online;
  const { size } = model.symmetry;
  const universes = [held + 1, held + 2, Number.isFinite(size) ? size : 2 * held + 2];
  return Array.from({ length: TRIALS }, (_, trial) => {
    const distinct = Math.min(size, universes[trial % universes.length]);
    const draw = (length: number): number[] => Array.from({ length }, () => coin(distinct));
    return { prefix: draw(PREFIX_LENGTH), cycle: draw(1 + coin(LONGEST_CYCLE)) };
  });
}

/**
 * Streaks, loops and random requests, as long as `LONG_RUN` and about as long as each of `numbers`, shortest first.
 * Each starts with the policy full. A new request and random ones follow, which show whether it has changed anything.
 * The numbers are those in the policy's code, since a rule such as `count % 5000` shows only on runs of about 5,000.
 */
export function* longTrials(subject: OnlineSubject, numbers: Iterable<number>): Generator<Lasso> {
  const { capacity, symmetry } = subject.model;
  const { least, most, count } = NUMBERS_TRIED;
  const chosen = [...numbers].filter((number) => Number.isInteger(number) && number >= least && number <= most);
  const lengths = new Set([LONG_RUN, ...chosen.slice(0, count).flatMap((number) => [number - 1, number, number + 1])]);
  const coin = seededCoin(1);
  const random = (): number => coin(Math.min(capacity.online + 2, symmetry.size));
  const patterns = [...loopLengths(subject).map((loop) => (time: number) => time % loop), random];
  const missing = Math.min(capacity.online + 1, symmetry.size - 1);
  const filling = Array.from({ length: missing }, (_, time) => missing - 1 - time);
  for (const length of [...lengths].sort((left, right) => left - right)) {
    for (const pattern of patterns) {
      const run = Array.from({ length }, (_, time) => pattern(time));
      yield { prefix: filling.concat(run, missing, Array.from({ length: PROBES }, random)), cycle: [0] };
    }
  }
}

/**
 * Runs the policy with and without its `normalise`, with no snapshots, which is fast enough for long runs.
 * It steers requests that may not come to ones that may, and stops where none may.
 */
export function compareLive(subject: OnlineSubject, lasso: Lasso, turns: number, budget: Budget): void {
  const referee = finiteTwin(subject.referee);
  const { prefix, cycle } = arrivalsOf(referee, lasso);
  const arrivals = prefix.concat(Array<Arrival[]>(turns).fill(cycle).flat());
  const [plain, normalised] = [referee.start(), referee.start()];
  const [plainCoin, sameCoin] = [seededCoin(1), seededCoin(1)];
  let hasGambled = false;
  const noticedCoin: Coin = (sides, weights) => {
    hasGambled ||= sides > 1;
    return plainCoin(sides, weights);
  };

  const walk = new InputWalk(subject.model);
  const played: Arrival[] = [];
  for (let differs = false; !differs; ) {
    if (played.length === arrivals.length) return;
    budget.tick();
    const { request: wanted, tag } = arrivals[played.length];
    const request = isRequest(tag) ? walk.take(wanted) : wanted;
    if (request === undefined) return;
    played.push({ request, tag });
    referee.normalise?.(normalised);
    differs = referee.arrive(plain, request, noticedCoin, tag) !== referee.arrive(normalised, request, sameCoin, tag);
  }
  // The same throws of the coin may mean other choices in a normalised state, so only expected costs can tell.
  if (hasGambled) new PairedRuns(subject, budget).play(played);
  else throw differsOn(subject, played);
}

function differsOn({ name, model }: OnlineSubject, arrivals: readonly Arrival[]): PolicyFault {
  const requests = arrivals.filter(({ tag }) => isRequest(tag)).map(({ request }) => request);
  const text = formatSequence(withLegalEnd(model, requests), model.requestNames);
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)} ...` : text;
  return new PolicyFault(name, `${DIFFERS}. They differ at request ${requests.length} of: ${shown}`);
}
