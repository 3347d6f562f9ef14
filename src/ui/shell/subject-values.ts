// From the text in a form to a job's options, and to the equivalent command line.

import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import type { PolicySpec } from '../../registry/statement.js';
import type { FormValues } from './form.js';

export type SubjectName = 'problem' | 'policy' | 'parameters';
export type SubjectValues = FormValues<SubjectName>;
export type SearchValues = FormValues<SubjectName | 'bound' | 'time' | 'ratio' | 'additive' | 'length'>;

export const RATIOS = { 'long-run': 'any additive constant is allowed', strict: 'the worst on a single sequence' };

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** `k=3 l=1..2`, as jobs take it. */
export function paramsOf(text: string): Record<string, string> {
  const params = new Map<string, string>();
  for (const word of wordsOf(text)) {
    const [, name, value] = /^([A-Za-z_]\w*)=(.+)$/.exec(word) ?? [];
    if (name === undefined) throw new InputError(`"${word}" is not a parameter. Write name=value, such as k=3`);
    if (params.has(name)) throw new InputError(`parameter ${name} is given twice`);
    params.set(name, value);
  }
  return Object.fromEntries(params);
}

export function requireSubject({ policy, parameters }: SubjectValues): PolicySpec {
  if (policy === '') throw new InputError('name a policy, such as paging/lru');
  return { policy, params: paramsOf(parameters) };
}

/** The value of a field that takes nothing but its choices. */
export function oneOf<Value extends string>(what: string, value: string, choices: readonly Value[]): Value {
  const chosen = choices.find((each) => each === value);
  if (chosen === undefined) throw new InputError(`the ${what} is one of ${choices.join(', ')}, and not "${value}"`);
  return chosen;
}

export interface SearchFlags {
  readonly bound?: string;
  readonly time?: string;
  readonly strict?: true;
  readonly additive?: string;
}

/** The options that `hunt`, `ratio` and `game` share. A field that is empty or hidden is an option that is not given. */
export function searchFlags(values: SearchValues): SearchFlags {
  const { bound, time, additive } = values;
  const strictly = isStrict(values) ? { strict: true as const, additive: additive || undefined } : {};
  return { bound: bound || undefined, time: time || undefined, ...strictly };
}

export function isStrict({ ratio }: Pick<SearchValues, 'ratio'>): boolean {
  return ratio === 'strict';
}

export function withOtherRatio<Values extends SearchValues>(values: Values): Values {
  return { ...values, ratio: isStrict(values) ? 'long-run' : 'strict' };
}

/** A strict hunt needs a length. Any other search has none. */
export function huntLength(values: SearchValues): { length?: string } {
  return isStrict(values) ? { length: values.length || undefined } : {};
}

export function subjectCommand(name: string, { policy, parameters }: SubjectValues, flags = {}): string {
  return commandLine([name, policy, ...wordsOf(parameters), ...flagWords(flags)]);
}

/** The flags that have a value, as words of a command line. */
export function flagWords(flags: Readonly<Record<string, string | true | undefined>>): string[] {
  return Object.entries(flags).flatMap(([flag, value]) => {
    if (value === true) return [`--${flag}`];
    return value ? [`--${flag}`, value] : [];
  });
}
