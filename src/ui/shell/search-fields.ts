// The fields that Hunt and Sweep share.

import type { Catalogue } from './catalogue.js';
import { choicesOf } from './choices.js';
import type { FormField } from './form.js';
import { subjectFields } from './subject-fields.js';
import { isStrict, RATIOS, type SearchValues } from './subject-values.js';

type SearchField = FormField<keyof SearchValues>;

/** The settings that both screens start with. */
export const SEARCH_DEFAULTS = { ratio: 'long-run', additive: '', length: '20' };

export const BOUND_FIELD: SearchField = {
  name: 'bound',
  help: 'The upper bound that is claimed, in terms of the parameters, such as k - l or 2*H(k). It may be empty.',
};

export const RATIO_FIELD: SearchField = {
  name: 'ratio',
  choices: () => choicesOf(RATIOS),
  help: 'The long-run ratio allows any additive constant. The strict one is the worst on a single sequence: choose it where costs are bounded, as in ski rental, makespan or matching.',
};

export const ADDITIVE_FIELD: SearchField = {
  name: 'additive',
  isShown: isStrict,
  help: 'The constant b in ALG ≤ ratio · OPT + b, such as 2 or k. Empty means 0.',
};

export const LENGTH_FIELD: SearchField = {
  name: 'length',
  isShown: isStrict,
  help: 'The most requests that a hunt for the strict ratio tries in one sequence.',
};

/** For a result whose long-run ratio says nothing. */
export const TRY_STRICT = 'the long-run ratio says nothing: press t for the strict one';

/** The problem, the policy and the parameters. Another problem empties the bounds, which were claims about the last one. */
export function searchSubjectFields(catalogue: Catalogue, advice?: string): SearchField[] {
  const [problem, policy, parameters] = subjectFields(catalogue, advice);
  const unclaimed = { bound: '', 'at-least': '', robust: '' };
  const withoutClaims = (field: typeof problem): SearchField => ({
    ...field,
    onChange(values) {
      const changes = field.onChange?.(values) ?? {};
      const completed = (known: Awaited<typeof changes>): Partial<SearchValues> =>
        field === problem || (known.problem ?? values.problem) !== values.problem ? { ...known, ...unclaimed } : known;
      return changes instanceof Promise ? changes.then(completed) : completed(changes);
    },
  });
  return [withoutClaims(problem), withoutClaims(policy), parameters];
}
