import type { Budget } from '../../core/budget.js';
import { approximate } from '../../core/ratio.js';
import type { Picks, Process } from './process.js';

/** Going only this far toward each new value breaks any period, so the differences converge. */
const STEP = 0.7;

/** Damped value iteration in floating point. It only guides: its values and picks are judged exactly elsewhere. */
export class ValueIteration {
  /** By state, less the value of the start. */
  readonly values: Float64Array;
  /** Events and options: the work of one sweep. */
  readonly size: number;
  sweeps = 0;
  readonly #tolls: Float64Array;
  readonly #best: Float64Array;
  readonly #picks: number[];

  constructor(private readonly process: Process) {
    const { states, choices } = process;
    this.values = new Float64Array(states.length);
    this.#tolls = Float64Array.from(states, ({ toll }) => approximate(toll));
    this.#best = new Float64Array(choices.length);
    this.#picks = choices.map(() => 0);
    const events = states.reduce((sum, state) => sum + state.events.length, 0);
    this.size = choices.reduce((sum, options) => sum + options.length, events);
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
    const { choices } = this.process;
    for (let choice = 0; choice < choices.length; choice++) {
      const options = choices[choice];
      let best = Infinity;
      for (let index = 0; index < options.length; index++) {
        const value = options[index].cost + this.values[options[index].next];
        if (value >= best) continue;
        best = value;
        this.#picks[choice] = index;
      }
      this.#best[choice] = best;
    }
  }

  #update(): void {
    const { values } = this;
    for (let state = 0; state < values.length; state++) {
      let value = this.#tolls[state];
      for (const { odds, choice } of this.process.states[state].events) value += odds * this.#best[choice];
      values[state] += STEP * (value - values[state]);
    }
    const [origin] = values;
    for (let state = 0; state < values.length; state++) values[state] -= origin;
  }
}
