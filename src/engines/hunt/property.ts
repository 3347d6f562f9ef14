import fc from 'fast-check';
import type { Lasso } from '../../kernel/lasso.js';
import { scoreLiteral } from './score-literal.js';
import { TOLERANCE } from './search-record.js';
import type { SearchSpace } from './search-space.js';

const RUNS_PER_CHECK = 100;

/**
 * Has fast-check test the property "nothing beats the best ratio so far" on random requests. It shrinks
 * each counterexample, which often raises the ratio further, and then the property is tested anew.
 * It knows nothing of the policy, which makes it a baseline and a second opinion for the other strategies.
 */
export function testProperty(space: SearchSpace, longest?: number): void {
  const { record } = space;
  const attacks = arbitraryAttack(space, longest);
  do {
    const { bestScore } = record;
    const evaluatedBefore = record.evaluated;
    // fast-check would take an error for a counterexample, and shrink it.
    let failure: { readonly thrown: unknown } | undefined;
    const holds = (attack: Lasso): boolean => {
      if (failure !== undefined || (record.isSpent && record.evaluated > evaluatedBefore)) return true;
      try {
        record.meter.effort += 20;
        const score = scoreLiteral(space, attack);
        record.evaluated++;
        return score <= bestScore + TOLERANCE;
      } catch (thrown) {
        failure = { thrown };
        return true;
      }
    };
    fc.check(fc.property(attacks, holds), { seed: record.coin(2 ** 31), numRuns: RUNS_PER_CHECK });
    if (failure !== undefined) throw failure.thrown;
  } while (!record.isSpent);
}

function arbitraryAttack({ record, capacity, reach }: SearchSpace, longest = 4 * reach): fc.Arbitrary<Lasso> {
  const { strict } = record.aim;
  const universes = fc.oneof(fc.constant(Math.min(reach, capacity + 1)), fc.integer({ min: 1, max: reach }));
  return universes.chain((universe) => {
    const requests = fc.array(fc.nat(universe - 1), {
      minLength: 1,
      maxLength: strict?.length ?? longest,
      size: 'max',
    });
    if (strict !== undefined) return requests.map((prefix): Lasso => ({ prefix, cycle: [] }));
    return fc.tuple(requests, fc.nat()).map(([all, cut]) => ({
      prefix: all.slice(0, cut % all.length),
      cycle: all.slice(cut % all.length),
    }));
  });
}
