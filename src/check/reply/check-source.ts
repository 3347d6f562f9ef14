import Fraction from 'fraction.js';
import type { RequestSource } from '../../engines/adversary/source.js';
import type { Budget } from '../../kernel/budget.js';
import { deriveWorkFunction } from '../../kernel/derived-work-function.js';
import type { Model } from '../../kernel/problem.js';
import { compareRatios, formatRatio, type Ratio, ratioOf, ZERO } from '../../kernel/ratio.js';
import { responses } from '../../kernel/responses.js';
import type { Configs, Move } from '../../kernel/rules.js';
import type { SourceEvidence } from '../../kernel/source-evidence.js';
import { FlawedStrategy } from '../game/unfold.js';

interface Value {
  readonly rate: Fraction;
  readonly bias: Fraction;
}

interface Side<Config> {
  readonly name: string;
  readonly configs: Configs<Config>;
  readonly values: SourceEvidence['player'];
  answers(config: Config, request: number): readonly Move<Config>[];
}

/**
 * Throws `FlawedStrategy` unless, by Yao's principle, the source forces `lower` on every randomized policy.
 * The player is told the source's state, which can only help it. Every entry of a work function is
 * the cost of a real schedule, so the optimum is never understated.
 */
export function checkSource(evidence: SourceEvidence, lower: Ratio, model: Model, budget: Budget): void {
  const source = readSource(evidence.source, model);
  const { rules } = model.player();
  const tables = deriveWorkFunction(model.offline);
  const player: Side<unknown> = {
    name: 'the player',
    configs: rules,
    values: evidence.player,
    answers: (config, request) => responses(rules, config, request),
  };
  const optimum: Side<typeof tables.start> = {
    name: 'the optimum',
    configs: tables,
    values: evidence.optimum,
    answers: (table, request) => [tables.advance(table, request)],
  };
  const shown = ratioOf(confirmRate(player, source, budget), confirmRate(optimum, source, budget));
  if (compareRatios(shown, lower) < 0) {
    throw new FlawedStrategy(`the source forces ${formatRatio(shown)}, not ${formatRatio(lower)}`);
  }
}

function readSource(saved: SourceEvidence['source'], { symmetry }: Model): RequestSource {
  return saved.map((row, state) => {
    const emissions = row.map(([request, chance, next]) => ({ request, chance: new Fraction(chance), next }));
    const total = emissions.reduce((sum, { chance }) => sum.add(chance), ZERO);
    if (!total.equals(1) || emissions.some(({ chance }) => chance.lte(0))) {
      throw new FlawedStrategy(`the chances in state ${state} of the source are not a distribution`);
    }
    if (emissions.some(({ request, next }) => request >= symmetry.size || next >= saved.length)) {
      throw new FlawedStrategy(`state ${state} of the source names a request or a state that does not exist`);
    }
    return emissions;
  });
}

/**
 * Confirms the optimality equations wherever the side can get to, and returns its rate from the start.
 * Taking the best answer to each request, by rate and then by cost plus bias, a step must keep the
 * expected rate, and its expected cost must be that rate plus the fall in bias.
 */
function confirmRate<Config>(side: Side<Config>, source: RequestSource, budget: Budget): Fraction {
  const listed = new Map(side.values.map(([state, key, ...numbers]) => [`${state} ${key}`, numbers]));
  const reached = new Map<string, Value & { readonly state: number; readonly config: Config }>();
  const reach = (state: number, config: Config): Value => {
    const place = `${state} ${side.configs.key(config)}`;
    const known = reached.get(place);
    if (known !== undefined) return known;
    const [rate, bias] = listed.get(place) ?? flaw(side.name, place, 'are missing');
    const value = { state, config, rate: new Fraction(rate), bias: new Fraction(bias) };
    reached.set(place, value);
    return value;
  };

  const start = reach(0, side.configs.start);
  for (const [place, here] of reached) {
    budget.check();
    let [rate, bias] = [ZERO, ZERO];
    for (const { request, chance, next } of source[here.state]) {
      const outcomes = side.answers(here.config, request).map(({ config, cost }): Value => {
        const there = reach(next, config);
        return { rate: there.rate, bias: there.bias.add(cost) };
      });
      const [best] = outcomes.sort((left, right) => left.rate.compare(right.rate) || left.bias.compare(right.bias));
      if (best === undefined) flaw(side.name, place, `have no legal answer to request ${request}`);
      rate = rate.add(chance.mul(best.rate));
      bias = bias.add(chance.mul(best.bias));
    }
    if (!rate.equals(here.rate) || !bias.equals(here.rate.add(here.bias))) flaw(side.name, place, 'do not balance');
  }
  return start.rate;
}

function flaw(side: string, place: string, complaint: string): never {
  throw new FlawedStrategy(`the values for ${side} at "${place}" ${complaint}`);
}
