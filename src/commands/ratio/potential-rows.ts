import type { CheckedPotential, Pair } from '../../check/potential/check-potential.js';
import type { Rival } from '../../check/potential/other-side.js';
import type { PolicyStates } from '../../check/potential/policy-states.js';
import { PageSet } from '../../common/collections/page-set.js';
import { RecencyList } from '../../common/collections/recency-list.js';
import { ownStateOf } from '../../common/own-state.js';
import { membersOf } from '../../kernel/collections.js';
import { idOf, Page } from '../../kernel/page.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Picture } from '../../kernel/referee.js';
import { renamed } from '../../kernel/symmetry.js';
import type { RatioLine } from './line.js';

const MOST_ROWS = 200;

type NameOf = (request: number) => string;

/** A checked potential in words, the start first and then by the policy's state. */
export function potentialRows(potential: CheckedPotential): NonNullable<RatioLine['potential']> {
  const { policy, rival, size } = potential;
  const { model } = policy.machine.subject;
  const nameOf: NameOf = (request) => model.requestNames?.[request] ?? String(request);
  const otherText = (config: unknown): string[] => {
    if (rival === undefined) return [pictureText(model.offline.picture(config), nameOf)];
    const { state, names } = config as Rival;
    return stateText(rival, state, (request) => nameOf(renamed(request, names)));
  };
  const shown: Pair[] = [];
  for (const pair of potential.pairs()) if (shown.push(pair) === MOST_ROWS) break;
  const rows = shown.map(({ state, config, value }) => ({
    policy: stateText(policy, state, nameOf),
    other: otherText(config),
    value: formatRatio(value.div(model.costScale)),
  }));
  return { size, rows };
}

function stateText({ machine, states }: PolicyStates, state: number, nameOf: NameOf): string[] {
  const { outcomes } = states[state];
  return outcomes.map((outcome) => {
    const picture = pictureText(machine.picture({ ...states[state], outcomes: [outcome] }), nameOf);
    const chance = outcomes.length === 1 ? '' : `${formatRatio(outcome.probability)}:`;
    return [chance, picture, describeState(ownStateOf(outcome, machine.subject.model) ?? {}, nameOf)]
      .filter(Boolean)
      .join(' ');
  });
}

function pictureText({ held, waiting = [], note }: Picture, nameOf: NameOf): string {
  const queue = waiting.length === 0 ? '' : `waiting ${waiting.map(nameOf).join(' ')}`;
  return [`holds ${held.map(nameOf).join(' ') || '-'}`, queue, note].filter(Boolean).join(', ');
}

/** A policy's state on one line: `[..]` has an order, and `{..}` has none. */
export function describeState(state: unknown, nameOf: (request: number) => string): string {
  const open = new Set<object>();
  const list = (items: Iterable<unknown>): string => Array.from(items, (item) => describe(item)).join(' ');
  const fields = (object: object): string =>
    Object.entries(object)
      .map(([name, value]) => `${name}=${describe(value)}`)
      .join(' ');
  const collection = (value: object): string => {
    if (value instanceof PageSet)
      return `{${list(membersOf(value).toSorted((left, right) => idOf(left) - idOf(right)))}}`;
    if (value instanceof Map) return `[${[...value].map((pair) => pair.map(describe).join(':')).join(' ')}]`;
    if (Array.isArray(value) || value instanceof Set || value instanceof RecencyList) return `[${list(value)}]`;
    return value === state ? fields(value) : `(${fields(value)})`;
  };
  const describe = (value: unknown): string => {
    if (value instanceof Page) return nameOf(idOf(value));
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return value === undefined ? '-' : String(value);
    if (open.has(value)) return '...';
    open.add(value);
    const text = collection(value);
    open.delete(value);
    return text;
  };
  return describe(state);
}
