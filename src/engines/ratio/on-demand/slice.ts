import type { Budget } from '../../../kernel/budget.js';
import type { Model } from '../../../kernel/model.js';
import { hasDominance } from '../../../kernel/rules.js';
import { ColumnMeter, NumberList } from '../../../tables/columns.js';
import { NO_ENTRY } from '../../../tables/hash-table.js';
import { configOf, isReadySide, readySide } from '../offline-table.js';
import { AnswerTable, UNKNOWN } from './answer-table.js';
import { NO_PEER, Peers, type SavedPeers } from './peers.js';
import { type Dominated, NO_SOURCE, type Risen, type Round, SourceField, StepField } from './round.js';
import { StatePairs } from './state-pairs.js';

interface StateRow {
  readonly pairs: StatePairs;
  readonly peers: Peers;
  /** The ready pairs that have risen since they were last reported, and the greatest height among them. */
  waiting: number[];
  top: number;
}

export interface SavedState extends Pick<StateRow, 'waiting' | 'top'> {
  readonly state: number;
  readonly pairs: Int32Array;
  readonly peers: SavedPeers;
}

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
  readonly #hasDominance: boolean;
  readonly #memory = new ColumnMeter();
  /** By the search's number for a configuration: this slice's. */
  readonly #configs: number[] = [];
  /** By this slice's number for a configuration: its number in the replies. */
  readonly #reported = new Map<number, number>();
  #unreported: unknown[] = [];
  #states: (StateRow | undefined)[] = [];
  #weight = 0;
  /** The pairs in the middle of an answer that have risen. */
  readonly #underWay: number[] = [];

  constructor(
    model: Model,
    private readonly budget: Budget,
  ) {
    this.#answers = this.#memory.measure(() => new AnswerTable(model, budget));
    this.#hasDominance = hasDominance(model.offline);
  }

  /** Forgets all heights. `weight` is what a unit of offline cost takes off one. `start` is given to the slice of state 0. */
  begin(weight: number, start?: { readonly config: unknown }): void {
    this.#states = [];
    this.#weight = weight;
    if (start) this.#raise(this.#row(0), readySide(this.#answers.offline.intern(start.config)), 0, NO_SOURCE);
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
      for (let pair = 0; row !== undefined && pair < row.pairs.size; pair++) {
        this.budget.tick();
        const side = row.pairs.side(pair);
        if (!isReadySide(side) || row.pairs.isListed(pair)) continue;
        found.push(state);
        found.push(this.#reportedNumber(configOf(side)));
        found.push(this.#reportedNumber(row.peers.config(row.pairs.peer(pair))));
      }
    }
    return { configs: this.#takeUnreported(), pairs: found.items };
  }

  save(): SavedSlice {
    const states = this.#states.flatMap((row, state) =>
      row === undefined ? [] : { ...row, state, pairs: row.pairs.save(), peers: row.peers.save() },
    );
    return { configs: this.#answers.offline.allConfigs(), states };
  }

  restore({ configs, states }: SavedSlice): void {
    const numbers = configs.map((config) => this.#answers.offline.intern(config));
    const sideOf = (saved: number): number => readySide(numbers[configOf(saved)]) + (isReadySide(saved) ? 0 : 1);
    for (const { state, pairs, peers, waiting, top } of states) {
      this.budget.check();
      const row = Object.assign(this.#row(state), { waiting, top });
      this.#memory.measure(() => row.pairs.restore(pairs, sideOf));
      this.#memory.measure(() => row.peers.restore(peers, numbers));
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

  #followStep(row: StateRow, sources: Int32Array, steps: Int32Array, step: number): void {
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

  #finishAnswers(row: StateRow, question: number): void {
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

  #followAnswers(row: StateRow, cell: number, height: number, source: number): void {
    if (cell > 0) {
      this.#raise(row, cell - 1, height, source);
      return;
    }
    const { lists } = this.#answers;
    const end = 1 - cell + 2 * lists[-cell];
    for (let at = 1 - cell; at < end; at += 2)
      this.#raise(row, lists[at], height - this.#weight * lists[at + 1], source);
  }

  #raise(row: StateRow, side: number, height: number, source: number): void {
    const pair = row.pairs.raise(side, height, source);
    if (pair === NO_ENTRY) return;
    const isReady = isReadySide(side);
    if (isReady && height > row.top) row.top = height;
    if (row.pairs.startWaiting(pair)) (isReady ? row.waiting : this.#underWay).push(pair);
  }

  #takeRisen(floor: number): Int32Array {
    const risen = new NumberList(this.budget);
    for (const [state, row] of this.#states.entries()) {
      if (row === undefined || row.top < floor) continue;
      const { pairs } = row;
      const due = row.waiting.filter((pair) => pairs.height(pair) >= floor);
      row.waiting = row.waiting.filter((pair) => pairs.height(pair) < floor);
      row.top = row.waiting.reduce((top, pair) => Math.max(top, pairs.height(pair)), -Infinity);
      // The highest come first, since they dominate most.
      for (const pair of due.sort((left, right) => pairs.height(right) - pairs.height(left))) {
        if (!this.#list(row, pair)) continue;
        risen.push(state);
        risen.push(this.#reportedNumber(configOf(pairs.side(pair))));
        risen.push(pairs.height(pair));
        risen.push(pairs.source(pair));
      }
    }
    return risen.items;
  }

  /** Lists a pair unless it is dominated, and says whether it is listed. */
  #list({ pairs, peers }: StateRow, pair: number): boolean {
    this.budget.tick();
    pairs.stopWaiting(pair);
    if (!this.#hasDominance) {
      pairs.setPeer(pair, NO_PEER, true);
      return true;
    }
    const [config, height] = [configOf(pairs.side(pair)), pairs.height(pair)];
    if (pairs.isListed(pair)) {
      peers.raise(pairs.peer(pair), height);
      return true;
    }
    const dominator = peers.dominator(config, height, pairs.peer(pair));
    const isListed = dominator === NO_PEER;
    pairs.setPeer(pair, isListed ? peers.add(config, height) : dominator, isListed);
    return isListed;
  }

  #row(state: number): StateRow {
    while (this.#states.length <= state) this.#states.push(undefined);
    this.#states[state] ??= {
      pairs: new StatePairs(this.budget),
      peers: new Peers(this.#answers.offline, this.#weight, this.budget),
      waiting: [],
      top: -Infinity,
    };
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
