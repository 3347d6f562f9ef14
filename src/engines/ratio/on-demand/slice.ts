import type { Budget } from '../../../kernel/budget.js';
import type { Model } from '../../../kernel/model.js';
import { ColumnMeter, NumberList } from '../../../tables/columns.js';
import { configOf, readySide } from '../offline-table.js';
import { AnswerTable, UNKNOWN } from './answer-table.js';
import { type Dominated, NO_SOURCE, type Risen, type Round, SourceField, StepField } from './round.js';
import { type SavedState, StateHeights } from './state-heights.js';

export interface SavedSlice {
  readonly configs: readonly unknown[];
  readonly states: readonly SavedState[];
}

/**
 * The heights of all pairs whose policy state belongs to one slice of the search. What happens in a state depends only
 * on the steps into it, so the result is the same however the states are shared out.
 */
export class Slice {
  readonly #answers: AnswerTable;
  readonly #memory = new ColumnMeter();
  /** By the search's number for a configuration: this slice's. */
  readonly #configs: number[] = [];
  /** By this slice's number for a configuration: its number in the replies. */
  readonly #reported = new Map<number, number>();
  #unreported: unknown[] = [];
  #states: (StateHeights | undefined)[] = [];
  #weight = 0;
  /** The pairs in the middle of an answer that have risen. */
  readonly #underWay: number[] = [];

  constructor(
    model: Model,
    private readonly budget: Budget,
  ) {
    this.#answers = this.#memory.measure(() => new AnswerTable(model, budget));
  }

  /** Forgets all heights. `weight` is what a unit of offline cost takes off one. `start` is given to the slice of state 0. */
  begin(weight: number, start?: { readonly config: unknown }): void {
    this.#states = [];
    this.#weight = weight;
    if (start) this.#row(0).raise(readySide(this.#answers.offline.intern(start.config)), 0, NO_SOURCE, this.#underWay);
  }

  play(round: Round): Risen {
    const risen = this.#memory.measure(() => {
      for (const config of round.configs) this.#configs.push(this.#answers.offline.intern(config));
      for (const question of round.questions) this.#answers.add(question);
      this.#followSteps(round);
      return this.#takeRisen(round.floor);
    });
    const rows = this.#states.filter((row) => row !== undefined);
    return {
      configs: this.#takeUnreported(),
      pairs: risen,
      top: rows.reduce((highest, { top }) => Math.max(highest, top), -Infinity),
      size: rows.reduce((sum, { pairs }) => sum + pairs.size, 0),
      bytes: this.#memory.bytes,
    };
  }

  /** Once nothing waits: each ready pair that is not listed, with a listed one that dominates it. */
  dominated(): Dominated {
    const found = new NumberList(this.budget);
    for (const [state, row] of this.#states.entries()) {
      row?.forEachDominated((config, dominator) => {
        found.push(state);
        found.push(this.#reportedNumber(config));
        found.push(this.#reportedNumber(dominator));
      });
    }
    return { configs: this.#takeUnreported(), pairs: found.items };
  }

  save(): SavedSlice {
    const states = this.#states.flatMap((row, state) => row?.save(state) ?? []);
    return { configs: this.#answers.offline.allConfigs(), states };
  }

  restore({ configs, states }: SavedSlice): void {
    const numbers = configs.map((config) => this.#answers.offline.intern(config));
    for (const saved of states) {
      this.budget.check();
      this.#memory.measure(() => this.#row(saved.state).restore(saved, numbers));
    }
  }

  #followSteps({ pairs, steps }: Round): void {
    for (let step = 0; step < steps.length; step += StepField.width) {
      const target = steps[step + StepField.target];
      const row = this.#row(target);
      this.#followStep(row, pairs, steps, step);
      const isLastIntoTarget = step + StepField.width === steps.length || steps[step + StepField.width] !== target;
      if (isLastIntoTarget) this.#finishAnswers(row, steps[step + StepField.move]);
    }
  }

  #followStep(row: StateHeights, sources: Int32Array, steps: Int32Array, step: number): void {
    const question = steps[step + StepField.arrival];
    const gain = steps[step + StepField.gain];
    const end = steps[step + StepField.end];
    const cells = this.#answers.column(question, this.#configs.length);
    for (let at = steps[step + StepField.begin]; at < end; at += SourceField.width) {
      const place = sources[at + SourceField.config];
      const cell = cells[place] === UNKNOWN ? this.#answer(question, this.#configs[place], place) : cells[place];
      this.#followAnswers(row, cell, sources[at + SourceField.height] + gain, sources[at + SourceField.pair]);
    }
    this.budget.tick();
  }

  #finishAnswers(row: StateHeights, question: number): void {
    const { pairs } = row;
    // The iterator also visits what is added on the way.
    for (const pair of this.#underWay) {
      this.budget.tick();
      pairs.stopWaiting(pair);
      const config = configOf(pairs.side(pair));
      const cells = this.#answers.columns[question];
      const isKnown = config < cells.length && cells[config] !== UNKNOWN;
      const cell = isKnown ? cells[config] : this.#answer(question, config, config);
      this.#followAnswers(row, cell, pairs.height(pair), pairs.source(pair));
    }
    this.#underWay.length = 0;
  }

  #answer(question: number, config: number, place: number): number {
    this.budget.tick();
    return this.#answers.answer(question, config, place);
  }

  #followAnswers(row: StateHeights, cell: number, height: number, source: number): void {
    if (cell > 0) {
      row.raise(cell - 1, height, source, this.#underWay);
      return;
    }
    const { lists } = this.#answers;
    const end = 1 - cell + 2 * lists[-cell];
    for (let at = 1 - cell; at < end; at += 2)
      row.raise(lists[at], height - this.#weight * lists[at + 1], source, this.#underWay);
  }

  #takeRisen(floor: number): Int32Array {
    const risen = new NumberList(this.budget);
    for (const [state, row] of this.#states.entries()) {
      if (row === undefined || row.top < floor) continue;
      const { pairs } = row;
      for (const pair of row.takeRisen(floor)) {
        risen.push(state);
        risen.push(this.#reportedNumber(configOf(pairs.side(pair))));
        risen.push(pairs.height(pair));
        risen.push(pairs.source(pair));
      }
    }
    return risen.items;
  }

  #row(state: number): StateHeights {
    while (this.#states.length <= state) this.#states.push(undefined);
    this.#states[state] ??= new StateHeights(this.#answers.offline, this.#weight, this.budget);
    return this.#states[state];
  }

  #reportedNumber(config: number): number {
    const known = this.#reported.get(config);
    if (known !== undefined) return known;
    this.#unreported.push(this.#answers.offline.config(config));
    this.#reported.set(config, this.#reported.size);
    return this.#reported.size - 1;
  }

  #takeUnreported(): unknown[] {
    return this.#unreported.splice(0);
  }
}
