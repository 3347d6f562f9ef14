import { InputError } from './errors.js';
import type { Params } from './params.js';
import type { OnlineSubject, Subject } from './subject.js';
import { noSymmetry, type Symmetry } from './symmetry.js';

/** The parameters that the user gave, for a second policy: it has the resources that the optimum would have. */
export function rivalParams({ problem: { resources }, params }: Subject, given: Params): Params {
  if (resources === undefined) return given;
  return { ...given, [resources.online]: params[resources.offline], [resources.offline]: params[resources.offline] };
}

/** Two policies under a symmetry that both respect. One policy's traits may give it less than the other. */
export function underOneSymmetry(subject: OnlineSubject, versus: OnlineSubject): [OnlineSubject, OnlineSubject] {
  const [own, other] = [subject.model.symmetry, versus.model.symmetry];
  if (own.size !== other.size || subject.model.costScale !== versus.model.costScale) {
    throw new InputError(`${subject.name} and ${versus.name} do not serve the same requests at the same prices`);
  }
  if (!Number.isFinite(own.size)) return [subject, versus];
  const last = own.size - 1;
  const [ownNames, otherNames] = [own.name([last]), other.name([last])];
  if (ownNames[last] !== last && ownNames.join() === otherNames.join()) return [subject, versus];
  const symmetry = fixedNames(own.size);
  const literal = (side: OnlineSubject): OnlineSubject => ({ ...side, model: { ...side.model, symmetry } });
  return [literal(subject), literal(versus)];
}

/** No symmetry, and every request always has its name, since a server may move to a point that nobody has mentioned. */
function fixedNames(size: number): Symmetry {
  const identity = [...Array(size).keys()];
  return { ...noSymmetry(size), name: () => identity };
}
