import { Machine, type MachineState, type Transition } from '../../kernel/machine.js';
import type { OnlineSubject } from '../../kernel/model.js';
import type { Arrival } from '../../kernel/referee.js';

/** Past this many characters of states, the memo starts again. */
const MOST_CHARACTERS = 2 ** 22;

interface Step extends Arrival {
  readonly transition: Transition;
  readonly isRandom: boolean;
}

/** A literal machine that simulates each step once, for lassos that have most of their steps in common. */
class MemoisedMachine extends Machine {
  /** By the key of the state that they leave. */
  readonly #steps = new Map<string, Step[]>();
  #characters = 0;

  constructor(subject: OnlineSubject) {
    super(subject, { literal: true });
  }

  override step(state: MachineState, arrival: Arrival): Transition {
    const known = this.#steps
      .get(state.key)
      ?.find(({ request, tag }) => request === arrival.request && tag === arrival.tag);
    const { transition, isRandom } = known ?? this.#simulate(state, arrival);
    this.randomized ||= isRandom;
    return transition;
  }

  #simulate(state: MachineState, { request, tag }: Arrival): Step {
    const wasRandomized = this.randomized;
    this.randomized = false;
    const transition = super.step(state, { request, tag });
    const step = { request, tag, transition, isRandom: this.randomized };
    this.randomized = wasRandomized;

    if (this.#characters > MOST_CHARACTERS) {
      this.#steps.clear();
      this.#characters = 0;
    }
    this.#characters += transition.state.key.length;
    this.#steps.set(state.key, [...(this.#steps.get(state.key) ?? []), step]);
    return step;
  }
}

/** The steps that policies have taken on the lassos of one search. */
export class StepMemo {
  readonly #machines = new Map<OnlineSubject, Machine>();

  /** For one lasso. It answers as a new literal machine would. */
  machineFor(subject: OnlineSubject): Machine {
    const machine = this.#machines.get(subject) ?? new MemoisedMachine(subject);
    this.#machines.set(subject, machine);
    machine.randomized = false;
    return machine;
  }
}
