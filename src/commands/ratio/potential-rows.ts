import type { CheckedPotential } from '../../check/potential/check-potential.js';
import type { Rival } from '../../check/potential/other-side.js';
import type { PolicyStates } from '../../check/potential/policy-states.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Picture } from '../../kernel/referee.js';
import { renamed } from '../../kernel/symmetry.js';
import { describeState } from './describe-state.js';
import type { RatioLine } from './line.js';

const MOST_ROWS = 200;

type NameOf = (request: number) => string;

/** A checked potential in words, the start first and then by the policy's state. */
export function potentialRows({ policy, rival, pairs }: CheckedPotential): NonNullable<RatioLine['potential']> {
  const { model } = policy.machine.subject;
  const nameOf: NameOf = (request) => model.requestNames?.[request] ?? String(request);
  const otherText = (config: unknown): string[] => {
    if (rival === undefined) return [pictureText(model.offline.picture(config), nameOf)];
    const { state, names } = config as Rival;
    return stateText(rival, state, (request) => nameOf(renamed(request, names)));
  };
  const shown = pairs.toSorted((left, right) => left.state - right.state).slice(0, MOST_ROWS);
  const rows = shown.map(({ state, config, value }) => ({
    policy: stateText(policy, state, nameOf),
    other: otherText(config),
    value: formatRatio(value.div(model.costScale)),
  }));
  return { size: pairs.length, rows };
}

function stateText({ machine, states }: PolicyStates, state: number, nameOf: NameOf): string[] {
  const { outcomes } = states[state];
  return outcomes.map((outcome) => {
    const picture = pictureText(machine.picture({ ...states[state], outcomes: [outcome] }), nameOf);
    const chance = outcomes.length === 1 ? '' : `${formatRatio(outcome.probability)}:`;
    return [chance, picture, describeState(machine.ownState(outcome) ?? {}, nameOf)].filter(Boolean).join(' ');
  });
}

function pictureText({ held, waiting = [], note }: Picture, nameOf: NameOf): string {
  const queue = waiting.length === 0 ? '' : `waiting ${waiting.map(nameOf).join(' ')}`;
  return [`holds ${held.map(nameOf).join(' ') || '-'}`, queue, note].filter(Boolean).join(', ');
}
