import Fraction from 'fraction.js';
import { UnfoldedStrategy } from '../../../check/game/unfold.js';
import { UnfoldedRandomized } from '../../../check/game/unfold-randomized.js';
import { formatCost } from '../../../common/numbers.js';
import { WORDS } from '../../../common/objective-words.js';
import { type ExportTable, type TableRow, withoutEmptyColumns } from '../../../io/export/table.js';
import type { Budget } from '../../../kernel/budget.js';
import { END, type RandomizedDefence, type SavedSource, type Strategy } from '../../../kernel/evidence.js';
import type { Model } from '../../../kernel/model.js';
import { GameWords } from './game-words.js';

// States are numbered as in the file, from 0.

const RENAMING =
  'A state knows the requests that it lists, and takes any other as the new one of its kind. After a move, a→b gives a the name b. What the next state does not list is forgotten.';

/** The player's strategy: a row for each state and request. */
export function playerRules(strategy: Strategy, model: Model, mostRows: number, budget: Budget): ExportTable {
  const { positions, rules } = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const names = new StateNames(strategy, model);
  const { words } = names;
  const rows = rowsUpTo(mostRows, positions, ({ config, inUse, turns }, state) => {
    budget.check();
    const heading = [String(state), names.known(inUse), words.stands(rules.picture(config))];
    return grouped(
      heading,
      turns.map(({ request, reply, naming, next }) => [
        names.request(request, inUse),
        words.reply(rules, config, request, reply),
        String(next),
        words.order(naming.order),
      ]),
    );
  });
  return withoutEmptyColumns({
    heads: ['state', 'knows', 'policy', 'request', 'reply', 'next', 'renaming'],
    rows,
    alignment: 'rlplprp',
    notes: [
      'The policy starts in state 0. States with the same configuration differ in what the policy remembers of the requests.',
      ...names.notes,
      ...words.notes,
    ],
  });
}

/** A randomized policy: a row for each state, configuration, request and outcome. */
export function randomizedRules(
  policy: RandomizedDefence,
  model: Model,
  mostRows: number,
  budget: Budget,
): ExportTable {
  const unfolded = new UnfoldedRandomized(policy, model.player().rules, model.symmetry, budget);
  const names = new StateNames(policy, model);
  const { words } = names;
  const stands = (config: number): string => words.stands(unfolded.rules.picture(unfolded.configs[config]));
  const rows = rowsUpTo(mostRows, policy.states, ({ holds }, state) => {
    budget.check();
    const [turns, inUse] = [unfolded.turns(state), unfolded.inUse[state]];
    return holds.flatMap(([config, weight], place) => {
      const outcomes = turns.flatMap(({ request, naming, next, flows }) =>
        flows
          .filter(({ from }) => from === place)
          .map((flow) => [
            names.request(request, inUse),
            new Fraction(flow.weight, BigInt(weight)).toFraction(),
            formatCost(flow.cost, model),
            String(next),
            words.order(naming.order),
            stands(policy.states[next].holds[flow.to][0]),
          ]),
      );
      return grouped([String(state), names.known(inUse), stands(config)], outcomes);
    });
  });
  return withoutEmptyColumns({
    heads: [
      'state',
      'knows',
      'policy',
      'request',
      'chance',
      WORDS[model.objective].amount,
      'next',
      'renaming',
      'moves to',
    ],
    rows,
    alignment: 'rlplrrrpp',
    notes: [
      'The policy starts in state 0. The state follows from the requests alone. How the policy stands also depends on its coins: it picks one of the rows for the request by their chances, and then stands as the last column says, in the names of the next state. It may put off a move that is not needed yet, at no loss.',
      ...names.notes,
    ],
  });
}

/** A random source: a row for each state and request. */
export function sourceRules({ source, orders = [] }: SavedSource, model: Model): ExportTable {
  const words = new GameWords(model);
  const rows = source.flatMap((emissions, state) =>
    grouped(
      [String(state)],
      emissions.map(([request, chance, next, order]) => [
        request === END ? '(end)' : words.nameOf(request),
        chance,
        String(next),
        order === undefined ? '' : words.order(orders[order] ?? []),
        order === undefined || Number.isFinite(model.symmetry.size)
          ? ''
          : (orders[order] ?? []).map(words.nameOf).join(' ') || 'nothing',
      ]),
    ),
  );
  const notes = [
    'The source starts in state 0, and draws each request by these chances whatever the policy does.',
    source.flat().some(([request]) => request === END) && 'At (end) the sequence ends, and both sides start anew.',
    rows.some(({ cells }) => cells[4] !== '') && 'After a request, a→b gives a the name b.',
    rows.some(({ cells }) => cells[5] !== '') &&
      'A page that is not kept is never requested again, and a name that no kept page takes stands for a new page.',
  ];
  return withoutEmptyColumns({
    heads: ['state', 'request', 'chance', 'next', 'renaming', 'keeps'],
    rows,
    alignment: 'rlrrpp',
    notes: notes.filter((note) => typeof note === 'string'),
  });
}

/** Stops after the state that takes the rows past `most`, since a strategy may have millions. */
function rowsUpTo<State>(
  most: number,
  states: readonly State[],
  rowsOf: (state: State, index: number) => TableRow[],
): TableRow[] {
  const rows: TableRow[] = [];
  for (let index = 0; index < states.length && rows.length <= most; index++) {
    for (const row of rowsOf(states[index], index)) rows.push(row);
  }
  return rows;
}

function grouped(heading: readonly string[], rest: readonly (readonly string[])[]): TableRow[] {
  return rest.map((cells, index) => ({
    cells: [...heading, ...cells],
    repeats: index === 0 ? 0 : heading.length,
    ruled: index === 0,
  }));
}

/** How a policy's states name the requests. */
class StateNames {
  readonly words: GameWords;
  readonly notes: readonly string[];
  /** Whether a request that a state does not know may stand for others. */
  readonly #hasStandIns: boolean;

  constructor({ orders, start }: Pick<Strategy, 'orders' | 'start'>, model: Model) {
    const { size, name } = model.symmetry;
    this.words = new GameWords(model);
    const isRenamed = !Number.isFinite(size) || orders.some((order) => this.words.order(order) !== '');
    // A circle's symmetry names every point, whatever is mentioned.
    this.#hasStandIns = isRenamed && name([]).length === 0;
    const first = this.words.order(orders[start]);
    this.notes = [
      ...(isRenamed ? [this.#hasStandIns ? RENAMING : 'After a move, the requests are renamed as the row says.'] : []),
      ...(first === '' ? [] : [`Before the first request, rename ${first}.`]),
    ];
  }

  known(inUse: readonly number[]): string {
    return this.#hasStandIns ? inUse.map(this.words.nameOf).join(' ') : '';
  }

  request(request: number, inUse: readonly number[]): string {
    return `${this.#hasStandIns && !inUse.includes(request) ? 'new ' : ''}${this.words.nameOf(request)}`;
  }
}
