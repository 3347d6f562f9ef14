import type Fraction from 'fraction.js';
import type { Budget } from '../../../kernel/budget.js';
import { LimitReached, PolicyFault } from '../../../kernel/errors.js';
import { Machine } from '../../../kernel/machine.js';
import type { OnlineSubject } from '../../../kernel/model.js';
import { ZERO } from '../../../kernel/ratio.js';
import type { Renaming } from '../../../kernel/symmetry.js';
import { PolicyTable } from '../../../tables/policy-table.js';
import { nameFor, namesAfter } from '../product/literal-walk.js';

const MOST_PAIRS = 4_000_000;

/** Sequences in order of length. They end if there is nothing more to learn. */
export type Trials = Generator<{ readonly requests: number[]; readonly differs: boolean }, undefined>;

/** One policy after some literal requests. */
interface PolicyRun {
  readonly table: PolicyTable;
  readonly state: number;
  /** By literal request: its canonical name. */
  readonly names: Renaming;
  /** Of the last request. */
  readonly cost: Fraction;
  /** The cost of ending the sequence here. */
  readonly finish: Fraction;
}

interface RunPair {
  readonly runs: readonly PolicyRun[];
  /** What the first has paid more than the second. A lookahead can make that up later. */
  readonly gap: Fraction;
  readonly requests: number[];
}

/** Breadth first over the pairs of two policies' states, up to renaming. */
export function* pairTrials(subjects: readonly OnlineSubject[], budget: Budget): Trials {
  const { symmetry } = subjects[0].model;
  const candidatesOf = ({ runs }: RunPair): number[] => symmetry.candidates(runs.flatMap(namedRequests));
  const keyOf = (pair: RunPair): string => {
    const roles = candidatesOf(pair).map((request) =>
      pair.runs.map(({ names }) => nameFor(request, names, symmetry)).join(':'),
    );
    return `${pair.runs.map(({ state }) => state).join()} ${pair.gap.toFraction()} ${roles.sort().join()}`;
  };

  let layer: RunPair[] = [{ runs: subjects.map((one) => startRun(one, budget)), gap: ZERO, requests: [] }];
  const seen = new Set(layer.map(keyOf));
  while (layer.length > 0) {
    const next: RunPair[] = [];
    for (const before of layer) {
      for (const request of candidatesOf(before)) {
        const requests = [...before.requests, request];
        const [first, second] = before.runs.map((one) => runOn(one, request, requests));
        const pair = { runs: [first, second], gap: before.gap.add(first.cost).sub(second.cost), requests };
        yield { requests, differs: !pair.gap.add(first.finish).equals(second.finish) };
        const key = keyOf(pair);
        if (!seen.has(key)) next.push(pair);
        if (seen.add(key).size > MOST_PAIRS) throw new LimitReached('size', 'there are too many pairs of states');
      }
    }
    layer = next;
  }
}

function startRun(subject: OnlineSubject, budget: Budget): PolicyRun {
  const table = new PolicyTable(new Machine(subject, { queued: true }), { beforeStep: () => budget.check() });
  return { table, state: 0, names: table.startRenaming, cost: ZERO, finish: table.finish(0) };
}

function namedRequests({ names }: PolicyRun): number[] {
  return [...names.keys()].filter((request) => names[request] !== undefined);
}

/** `sequence` ends with `request`, and goes with any fault. */
function runOn({ table, state, names }: PolicyRun, request: number, sequence: readonly number[]): PolicyRun {
  const name = nameFor(request, names, table.symmetry);
  try {
    const { target, cost, renaming } = table.step(state, table.inputs(state, name)[0]);
    const next = namesAfter(names, request, name, table.renamings.items[renaming]);
    return { table, state: target, names: next, cost, finish: table.finish(target) };
  } catch (thrown) {
    throw thrown instanceof PolicyFault ? thrown.shownBy(sequence) : thrown;
  }
}
