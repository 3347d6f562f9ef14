import { approximate } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import type { Picks, Process } from './process.js';

/** Going only this far toward each new value breaks any period, so the differences converge. */
const STEP = 0.7;

/** Lists of pairs, end to end: list i lies from `begin[i]` below `begin[i + 1]` of `amount` and `target`. */
interface Packed {
  readonly begin: Int32Array;
  readonly amount: Float64Array;
  readonly target: Int32Array;
}

/** Damped value iteration in floating point. It only guides: its values and picks are judged exactly elsewhere. */
export class ValueIteration {
  /** By state, less the value of the start. */
  readonly values: Float64Array;
  /** Events and options: the work of one sweep. */
  readonly size: number;
  sweeps = 0;
  readonly #fixedCosts: Float64Array;
  /** By state: odds and choices. */
  readonly #events: Packed;
  /** By choice: costs and states. */
  readonly #options: Packed;
  readonly #best: Float64Array;
  readonly #picks: Int32Array;

  constructor({ states, choices }: Process) {
    const events = states.map((state) => state.events);
    this.values = new Float64Array(states.length);
    this.#fixedCosts = Float64Array.from(states, ({ fixedCost }) => approximate(fixedCost));
    this.#events = pack(events, 'odds', 'choice');
    this.#options = pack(choices, 'cost', 'next');
    this.#best = new Float64Array(choices.length);
    this.#picks = new Int32Array(choices.length);
    this.size = this.#events.target.length + this.#options.target.length;
  }

  /** The policy that is greedy for the values. */
  get picks(): Picks {
    this.#choose();
    return [...this.#picks];
  }

  run(sweeps: number, budget: Budget): void {
    for (const end = this.sweeps + sweeps; this.sweeps < end; this.sweeps++) {
      budget.check();
      this.#choose();
      this.#update();
    }
  }

  #choose(): void {
    const { values } = this;
    const { begin, amount: costs, target: nexts } = this.#options;
    for (let choice = 0; choice < this.#best.length; choice++) {
      let best = Infinity;
      for (let option = begin[choice]; option < begin[choice + 1]; option++) {
        const value = costs[option] + values[nexts[option]];
        if (value >= best) continue;
        best = value;
        this.#picks[choice] = option - begin[choice];
      }
      this.#best[choice] = best;
    }
  }

  #update(): void {
    const { values } = this;
    const best = this.#best;
    const { begin, amount: odds, target: choices } = this.#events;
    for (let state = 0; state < values.length; state++) {
      let value = this.#fixedCosts[state];
      for (let event = begin[state]; event < begin[state + 1]; event++) value += odds[event] * best[choices[event]];
      values[state] += STEP * (value - values[state]);
    }
    const [origin] = values;
    for (let state = 0; state < values.length; state++) values[state] -= origin;
  }
}

function pack<Key extends string>(
  lists: readonly (readonly Record<Key, number>[])[],
  amount: Key,
  target: Key,
): Packed {
  const begin = new Int32Array(lists.length + 1);
  for (const [index, { length }] of lists.entries()) begin[index + 1] = begin[index] + length;
  const items = lists.flat();
  return {
    begin,
    amount: Float64Array.from(items, (item) => item[amount]),
    target: Int32Array.from(items, (item) => item[target]),
  };
}
