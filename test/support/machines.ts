import type { Machine, MachineState } from '../../src/kernel/machine.js';

/** The adversary's moves, one for each class of equivalent ones. */
export function arrivalsIn(machine: Machine, state: MachineState) {
  const requests = machine.subject.model.symmetry.candidates(state.inUse);
  return requests.flatMap((request) => machine.tags(state, request).map((tag) => ({ request, tag })));
}
