import { formatParams } from '../../common/params.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import type { InputAutomaton } from '../../kernel/input.js';
import type { Model } from '../../kernel/model.js';
import { restrictedRules } from '../../kernel/restricted.js';
import type { Rules } from '../../kernel/rules.js';
import { automatonOf, intersection, servableInputs, withoutDeadEnds, withoutDeadMoves } from './automata.js';
import { type Definition, problemFault } from './definition.js';
import { rulesOf } from './rules.js';
import { ONLY_RIGHT, type Setting } from './setting.js';
import type { Spaces } from './spaces.js';
import type { StateNode, StateSpace } from './state-space.js';

/** What the adversary may do, and the optimum's rules on those inputs. They have no dominance yet. */
export interface Restriction extends Pick<Model, 'input' | 'rightPredictions' | 'hasOnlyRightPredictions' | 'offline'> {
  /** The optimum's own part of one of `offline`'s configurations. */
  nodeOf(config: unknown): StateNode;
}

export function restrictionOf(definition: Definition, { params, online }: Setting, spaces: Spaces): Restriction {
  const { size, areInterchangeable } = spaces.requests;
  const isOnlyRight = definition.rightPredictions !== undefined && params.predictions === ONLY_RIGHT.predictions;
  if (isOnlyRight && spaces.rightPredictions === undefined) {
    throw new InputError(`${definition.name} has no predictions at ${formatParams(online)}, so none can be right`);
  }
  const [general, right] = [spaces.input, spaces.rightPredictions].map((space) => space && usable(space));
  const rightPredictions = right && !isOnlyRight ? { input: right, params: ONLY_RIGHT } : undefined;
  const search = { size, failure: (_from: unknown, howFar: string) => noEnd(definition, howFar) };
  const both = isOnlyRight && general && right ? withoutDeadEnds(intersection(general, right), search) : undefined;
  const stated = both ?? (isOnlyRight ? right : general);

  const isPromised = definition.offline?.promised === true;
  const own = rulesOf(spaces.offline, isPromised);
  const product: Rules = stated ? restrictedRules(own, stated) : own;
  const offline = isPromised && stated ? withoutDeadMoves(product, search) : product;
  const input = isPromised ? servableInputs(offline, areInterchangeable) : stated;
  if (input && allowsNothing(input, size)) {
    const causes = isPromised ? [spaces.offline] : [spaces.input, spaces.rightPredictions];
    const calls = causes.map((space) => space?.describeCall(space.start, 0)).join(', ');
    const together = isPromised ? '' : ' together';
    throw problemFault(definition, `${calls} and the other calls${together} allow no sequence of requests at all`);
  }
  const nodeOf = (config: unknown): StateNode =>
    (stated ? (config as { config: unknown }).config : config) as StateNode;
  return { input, rightPredictions, hasOnlyRightPredictions: isOnlyRight, offline, nodeOf };
}

/** The space's automaton without its dead ends. Throws if that leaves nothing. */
function usable(space: StateSpace): InputAutomaton {
  const { requests, start, side } = space;
  const automaton = automatonOf(space);
  const endCall = ({ state }: StateNode): string => `${side.finish?.name}(${space.describe(state)}) gave false`;
  const failure = (from: StateNode, howFar: string): Error => noEnd(side.moves.definition, howFar, endCall(from));
  const trimmed = withoutDeadEnds(automaton, { size: requests.size, failure });
  if (!allowsNothing(trimmed, requests.size)) return trimmed;
  const [first] = [...requests.values.keys()].flatMap((request) => automaton.next(start, request) ?? []);
  const cause =
    first === undefined
      ? `${space.describeCall(start, 0)} gave undefined, as it did for every other request`
      : `${endCall(first)}, as it did after every other sequence`;
  throw problemFault(side.moves.definition, `${cause}, so no input is allowed`);
}

function noEnd({ name }: Definition, howFar: string, call?: string): LimitReached {
  const reason = `${call ? `${call}, and ` : ''}no legal end of the input was found within ${howFar}`;
  return new LimitReached(
    'size',
    `problem ${name}: ${reason}. Refuse any request after which the sequence can never end`,
  );
}

function allowsNothing(input: InputAutomaton, size: number): boolean {
  return Array.from({ length: size }).every((_, request) => input.next(input.start, request) === undefined);
}
