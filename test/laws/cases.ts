import fc from 'fast-check';
import type { Params } from '../../src/core/params.js';
import type { Model } from '../../src/core/problem.js';
import { contestantIn, UnmetRequirement } from '../../src/registry/contestant.js';
import { builtInProblems } from '../../src/registry/problems.js';

/** Small points with equal resources on both sides. Every policy is tried at each one where it is defined. */
const POINTS: Record<string, Params[]> = {
  paging: [{ k: 1 }, { k: 2 }, { k: 4 }, { k: 3, l: 1 }, { k: 3, l: 2, pages: 4 }],
};

export const problems = (await builtInProblems()).filter(({ name }) => name in POINTS);

export const models = problems.flatMap((problem) =>
  POINTS[problem.name].map((point) => ({
    label: `${problem.name} ${JSON.stringify(point)}`,
    model: problem.model(problem.params.parse(point) as Params),
  })),
);

export const contestants = problems.flatMap((problem) =>
  problem.policies.map((policy) => {
    const contestant = contestantIn(problem, policy);
    const subjects = POINTS[problem.name].flatMap((point) => {
      try {
        return [contestant.subject(point)];
      } catch (thrown) {
        if (thrown instanceof UnmetRequirement) return [];
        throw thrown;
      }
    });
    return { name: contestant.name, subjects };
  }),
);

export function sequences({ symmetry }: Model, minLength = 0, maxLength = 12) {
  return fc.array(fc.nat((Number.isFinite(symmetry.size) ? symmetry.size : 6) - 1), {
    minLength,
    maxLength,
    size: 'max',
  });
}
