import Fraction from 'fraction.js';
import { briefly } from '../../claims/line-text.js';
import { formatCost } from '../../common/numbers.js';
import { WORDS } from '../../common/objective-words.js';
import { seededCoin } from '../../common/seeded-coin.js';
import { unlessLimit } from '../../common/unless-limit.js';
import { drawsOf, type SourceDraw } from '../../engines/adversary/saved-sample.js';
import { type RequestSource, readSource } from '../../engines/adversary/source.js';
import type { Budget } from '../../kernel/budget.js';
import { END, type SavedSource } from '../../kernel/evidence.js';
import { least } from '../../kernel/expression/interval.js';
import type { Model } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import { responses } from '../../kernel/rules.js';
import { type AttackPlay, repliesMade } from './attack-play.js';
import { BestExpectations } from './best-expectations.js';
import { type PlayLine, scoreOf } from './best-line.js';
import type { Opponent, RequestOdds } from './opponent.js';
import { type FinishedPlay, outcomeOf, type PlayReview, type PlayTarget } from './review.js';
import { LONGEST_FREE_PLAY, roundsAgainst } from './rounds.js';

const SECONDS_TO_SOLVE = 5;

/** A source, which pays no heed to the replies. A reply is judged by its expected cost, and never by how the coin fell. */
export class SourceOpponent implements Opponent {
  readonly start: AttackPlay;
  readonly usualRounds: number;
  readonly isRandom: boolean;
  readonly #source: RequestSource;
  readonly #draws: readonly SourceDraw[];
  readonly #expected: BestExpectations;

  constructor(
    saved: SavedSource,
    private readonly model: Model,
    private readonly additive: Fraction,
    seed: number,
    budget: Budget,
  ) {
    const source = readSource(saved);
    this.#source = source;
    this.#draws = [...drawsOf(source, model.symmetry, seededCoin(seed), LONGEST_FREE_PLAY, budget)];
    this.#expected = new BestExpectations(saved, model);
    this.start = this.#playAt(0, model.player().rules.start);
    this.isRandom = source.some((emissions) => emissions.length > 1);
    const targetsOf = (state: number): number[] =>
      source[state].flatMap(({ request, next }) => (request === END ? [] : next));
    this.usualRounds = roundsAgainst(targetsOf, model);
  }

  targetOf({ score }: PlayLine): PlayTarget {
    return { score: formatRatio(score), basis: this.isRandom ? 'average' : 'best' };
  }

  bestAfter(past: readonly number[], rounds: number, budget: Budget): PlayLine | undefined {
    const { model, additive } = this;
    const within = budget.part(SECONDS_TO_SOLVE);
    const made = repliesMade(this.start, past);
    const moves = [...past];
    return unlessLimit(() => {
      while (moves.length < Math.min(rounds, this.#draws.length)) {
        const { after: play } = made[moves.length];
        const { best } = this.#weigh(play, moves.length, rounds, within);
        moves.push(best);
        made.push(play.replies()[best]);
      }
      const finish = this.start.rules.finish(made[moves.length].after.config);
      const online = new Fraction(made.reduce((sum, { cost }) => sum + cost, finish));
      const sequence = this.#draws.slice(0, moves.length).map(({ request }) => request);
      const score = scoreOf({ online, offline: model.optimum(sequence, within).upper }, model, additive);
      return { moves, score, isBest: !this.isRandom };
    });
  }

  review(play: FinishedPlay, target: PlayLine, rounds: number, budget: Budget): PlayReview {
    const outcome = outcomeOf(play, target.score);
    const made = repliesMade(this.start, play.moves);
    const losses = play.moves.map((move, time) => {
      const { costs, best } = this.#weigh(made[time].after, time, rounds, budget);
      return { time, best, loss: costs[move].sub(costs[best]) };
    });
    const worst = losses.reduce((most, each) => (each.loss.gt(most.loss) ? each : most));
    const onAverage = this.isRandom ? ' on average' : '';
    if (worst.loss.equals(0)) {
      const luck = outcome === 'reached' ? '' : ' The rest was chance.';
      return { outcome, text: `A full search shows that each of your replies was the best${onAverage}.${luck}` };
    }
    const { time, best, loss } = worst;
    const { objective } = this.model;
    const amount = briefly(formatCost(objective === 'cost' ? loss : loss.neg(), this.model));
    const gap = `${WORDS[objective].present} ${amount} ${objective === 'cost' ? 'less' : 'more'}${onAverage}`;
    const text = [
      ...(outcome === 'missed' ? [] : ['That was luck.']),
      `Round ${time + 1} lost the most: you ${play.did(play.moves, time)}.`,
      `Better: ${play.advice([...play.moves.slice(0, time), best], time)}.`,
      `A full search shows that it ${gap} by the end.`,
    ];
    return { outcome, round: time + 1, text: text.join(' ') };
  }

  oddsAfter(played: number): RequestOdds[] {
    const draw = this.#draws[played];
    if (draw === undefined || !this.isRandom) return [];
    const chances = new Map<RequestOdds['request'], Fraction>();
    for (const { request: name, chance } of this.#source[draw.state]) {
      const request = name === END ? 'end' : (draw.real[name] ?? 'new');
      chances.set(request, chance.add(chances.get(request) ?? 0));
    }
    return Array.from(chances, ([request, chance]) => ({ request, chance }));
  }

  /** For each reply in round `time`: what it and the best replies after it are expected to cost. */
  #weigh(play: AttackPlay, time: number, rounds: number, budget: Budget): { costs: Fraction[]; best: number } {
    const costs = play
      .replies()
      .map(({ cost, after }) =>
        this.#expected.after(this.#draws[time], after.config, rounds - time - 1, budget).add(cost),
      );
    const lowest = least(costs);
    return { costs, best: costs.findIndex((cost) => cost.equals(lowest)) };
  }

  #playAt(time: number, config: unknown): AttackPlay {
    const request = this.#draws.at(time)?.request;
    const { rules } = this.model.player();
    const moves = () => (request === undefined ? [] : responses(rules, config, request));
    return {
      rules,
      config,
      request,
      replies: () =>
        moves()
          .map(({ cost, config: reached }) => ({ cost, after: this.#playAt(time + 1, reached) }))
          .sort((left, right) => left.cost - right.cost),
    };
  }
}
