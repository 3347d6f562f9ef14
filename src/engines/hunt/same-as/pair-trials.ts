import type Fraction from 'fraction.js';
import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';
import { ZERO } from '../../../kernel/ratio.js';
import type { OnlineSubject } from '../../../kernel/subject.js';
import { Follower } from './follower.js';

const MOST_PAIRS = 4_000_000;

/** Sequences in order of length. They end if there is nothing more to learn. */
export type Trials = Generator<{ readonly requests: number[]; readonly differs: boolean }, undefined>;

interface Pair {
  readonly followers: readonly Follower[];
  /** What the first has paid more than the second. A lookahead can make that up later. */
  readonly gap: Fraction;
  readonly requests: number[];
}

/** Breadth first over the pairs of two policies' states, up to renaming. */
export function* pairTrials(subjects: readonly OnlineSubject[], budget: Budget): Trials {
  const { symmetry } = subjects[0].model;
  const candidatesOf = ({ followers }: Pair): number[] => symmetry.candidates(followers.flatMap((one) => one.known()));
  const keyOf = (pair: Pair): string => {
    const roles = candidatesOf(pair).map((request) => pair.followers.map((one) => one.nameOf(request)).join(':'));
    return `${pair.followers.map(({ row }) => row.id).join()} ${pair.gap.toFraction()} ${roles.sort().join()}`;
  };

  let layer: Pair[] = [{ followers: subjects.map((one) => Follower.start(one, budget)), gap: ZERO, requests: [] }];
  const seen = new Set(layer.map(keyOf));
  while (layer.length > 0) {
    const next: Pair[] = [];
    for (const before of layer) {
      for (const request of candidatesOf(before)) {
        const requests = [...before.requests, request];
        const [first, second] = before.followers.map((one) => one.after(request, requests));
        const pair = { followers: [first, second], gap: before.gap.add(first.cost).sub(second.cost), requests };
        yield { requests, differs: !pair.gap.add(first.finish).equals(second.finish) };
        const key = keyOf(pair);
        if (!seen.has(key)) next.push(pair);
        if (seen.add(key).size > MOST_PAIRS) throw new LimitReached('size', 'there are too many pairs of states');
      }
    }
    layer = next;
  }
}
