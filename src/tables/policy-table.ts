import type Fraction from 'fraction.js';
import { Interner } from '../common/interner.js';
import { isRefused, withLegalEnd } from '../common/legal-input.js';
import { approximate } from '../common/numbers.js';
import { PolicyFault } from '../kernel/errors.js';
import type { Access } from '../kernel/evidence.js';
import type { Machine, MachineState, SplitTransition, Transition } from '../kernel/machine.js';
import { ONE } from '../kernel/ratio.js';
import type { Arrival, Picture } from '../kernel/referee.js';
import type { Renaming, Symmetry } from '../kernel/symmetry.js';
import { type CanonicalStep, spellLasso } from './spelling.js';

const NOTHING: readonly number[] = [];

/** An arrival that the adversary may choose in one state, with the policy's step once that has been simulated. */
export interface PolicyInput extends Arrival {
  step?: PolicyStep;
}

export interface PolicyStep {
  readonly target: number;
  readonly cost: Fraction;
  /** `cost` as a float. */
  readonly paid: number;
  /** An index of `renamings`. */
  readonly renaming: number;
}

/** Lets an engine count the work, and refuse it by throwing. */
export interface StepLimits {
  beforeStep?(from: MachineState): void;
  afterStep?(transition: Transition): void;
}

interface PolicyRow {
  readonly state: MachineState;
  /** An index of `#namings`. */
  readonly naming: number;
  /** How it was first reached. `outcome` is the way that the coin fell, where that is seen. */
  readonly origin?: {
    readonly parent: number;
    readonly arrival: Arrival;
    readonly renaming: number;
    readonly outcome: number;
  };
  /** By request. */
  readonly inputs: (readonly PolicyInput[] | undefined)[];
  owed?: readonly number[];
  finish?: Fraction;
  picture?: Picture;
}

/** A policy's canonical states as numbers from 0, its start first. Each step is simulated at most once. */
export class PolicyTable {
  readonly symmetry: Symmetry;
  /** From literal requests to their names in state 0. */
  readonly startRenaming: Renaming;
  readonly renamings = new Interner<Renaming>();
  /** The distinct lists of names that states use. An item is the index of the renaming that keeps those names. */
  readonly #namings = new Interner<number>();
  readonly #rows = new Interner<PolicyRow>();

  constructor(
    readonly machine: Machine,
    private readonly limits: StepLimits = {},
  ) {
    this.symmetry = machine.subject.model.symmetry;
    const { state, renaming } = machine.start();
    this.startRenaming = renaming;
    this.#intern(state);
  }

  get size(): number {
    return this.#rows.size;
  }

  state(id: number): MachineState {
    return this.#rows.items[id].state;
  }

  /** Equal for the states that use the same names. */
  naming(id: number): number {
    return this.#rows.items[id].naming;
  }

  /** The index of the renaming that keeps the state's names. */
  identity(id: number): number {
    return this.#namings.items[this.naming(id)];
  }

  /** One for each tag with which `request` may come. The state need not mention the request. */
  inputs(id: number, request: number): readonly PolicyInput[] {
    const { inputs, state } = this.#rows.items[id];
    inputs[request] ??= this.machine.tags(state, request).map((tag) => ({ request, tag, step: undefined }));
    return inputs[request];
  }

  step(id: number, input: PolicyInput): PolicyStep {
    input.step ??= this.#simulate(id, input);
    return input.step;
  }

  /** `inputs`, all with their steps. Requests that the state cannot tell apart share one simulation. */
  steps(id: number, request: number): readonly Required<PolicyInput>[] {
    const { inputs } = this.#rows.items[id];
    if (inputs[request]?.at(-1)?.step === undefined) inputs[request] = this.#stepAll(id, request);
    return inputs[request] as readonly Required<PolicyInput>[];
  }

  /** A step as seen by one who watches the coin fall: each outcome becomes a state of its own. It is not remembered. */
  split(parent: number, arrival: Arrival): SplitTransition & { readonly targets: readonly number[] } {
    const split = this.machine.split(this.state(parent), arrival);
    const targets = split.branches.map(({ state, renaming }, outcome) =>
      this.#intern(state, { parent, arrival, renaming: this.#internRenaming(renaming), outcome }),
    );
    return { ...split, targets };
  }

  /** The promised requests that must still come before the sequence can end. */
  owed(id: number): readonly number[] {
    const row = this.#rows.items[id];
    row.owed ??= this.machine.referee.promises ? this.machine.owed(row.state) : NOTHING;
    return row.owed;
  }

  /** The cost of ending the sequence here. Nothing may be owed. */
  finish(id: number): Fraction {
    const row = this.#rows.items[id];
    row.finish ??= this.#showingFaults(id, [], () => this.machine.finish(row.state));
    return row.finish;
  }

  picture(id: number): Picture {
    const row = this.#rows.items[id];
    row.picture ??= this.machine.picture(row.state);
    return row.picture;
  }

  /** How a certificate names the states from 1 on. */
  accessPaths(): Access[] {
    const origins = this.#rows.items.flatMap(({ origin }) => origin ?? []);
    return origins.map(({ parent, arrival, outcome }) => [parent, arrival.request, arrival.tag, outcome]);
  }

  #stepAll(id: number, request: number): readonly PolicyInput[] {
    const { inUse } = this.state(id);
    const standIn = inUse.includes(request) ? request : this.symmetry.standIn(request, inUse);
    if (standIn === request) {
      const inputs = this.inputs(id, request);
      for (const input of inputs) this.step(id, input);
      return inputs;
    }
    return this.steps(id, standIn).map(({ tag, step }) => {
      const swapped = [...this.renamings.items[step.renaming]];
      [swapped[request], swapped[standIn]] = [swapped[standIn], undefined];
      return { request, tag, step: { ...step, renaming: this.#internRenaming(swapped) } };
    });
  }

  #simulate(parent: number, arrival: Arrival): PolicyStep {
    const from = this.state(parent);
    this.limits.beforeStep?.(from);
    const next = this.#showingFaults(parent, [{ arrival, renaming: [] }], () => this.machine.step(from, arrival));
    this.limits.afterStep?.(next);
    const renaming = this.#internRenaming(next.renaming);
    const target = this.#intern(next.state, { parent, arrival, renaming, outcome: 0 });
    const paid = next.cost.d === 1n ? Number(next.cost.s * next.cost.n) : approximate(next.cost);
    // Most steps cost 0 or 1, and millions of them can share one fraction.
    return { target, cost: next.cost.equals(ONE) ? ONE : next.cost, paid, renaming };
  }

  #intern(state: MachineState, origin?: PolicyRow['origin']): number {
    const { key, inUse } = state;
    return (
      this.#rows.find(key) ?? this.#rows.add(key, { state, naming: this.#internNaming(inUse), origin, inputs: [] })
    );
  }

  #internNaming(inUse: readonly number[]): number {
    const key = inUse.join();
    return this.#namings.find(key) ?? this.#namings.add(key, this.#internRenaming(this.symmetry.name(inUse)));
  }

  #internRenaming(renaming: Renaming): number {
    return this.renamings.intern(renaming.join(), renaming);
  }

  /** Gives a fault of the policy the requests that lead to it. */
  #showingFaults<Result>(id: number, onward: readonly CanonicalStep[], act: () => Result): Result {
    try {
      return act();
    } catch (thrown) {
      if (!(thrown instanceof PolicyFault)) throw thrown;
      const path: CanonicalStep[] = [];
      for (let { origin } = this.#rows.items[id]; origin; { origin } = this.#rows.items[origin.parent]) {
        path.push({ arrival: origin.arrival, renaming: this.renamings.items[origin.renaming] });
      }
      // The promised requests include the one at fault, and are the lookahead that the policy saw.
      const owed = this.owed(id);
      const prefix = [...path.reverse(), ...(owed.length > 0 ? [] : onward)];
      const spelled = spellLasso(this.symmetry, { start: this.startRenaming, prefix, cycle: [], owed });
      const { model } = this.machine.subject;
      const sequence = withLegalEnd(model, spelled.prefix);
      // The first way to this state may be one after which the input does not allow the request at fault.
      throw isRefused(model, { prefix: sequence, cycle: [] }) ? thrown : thrown.shownBy(sequence);
    }
  }
}
