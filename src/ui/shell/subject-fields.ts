import type { CataloguedProblem } from '../../commands/app/catalogue.js';
import type { ListedParameter } from '../../commands/list/parameters.js';
import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import type { SubjectSpec } from '../../kernel/subject.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import type { Catalogue } from './catalogue.js';
import type { FormField, FormValues } from './form.js';

type SubjectName = 'problem' | 'policy' | 'parameters';
export type SubjectValues = FormValues<SubjectName>;
export type SearchValues = FormValues<SubjectName | 'bound' | 'time'>;

type Policies = CataloguedProblem['policies'];

/** What the forms hold when the app opens. */
export const DEFAULT_POLICY = { problem: 'paging', policy: 'paging/lru' };

export const BOUND_FIELD: FormField<'bound'> = {
  name: 'bound',
  help: 'The upper bound that is claimed, in terms of the parameters, such as k - l or 2*H(k). It may be empty.',
};

/** The fields that every form starts with. `advice` says how the parameters are written. */
export function subjectFields(
  catalogue: Catalogue,
  advice = 'Write name=value, parted by spaces.',
): FormField<SubjectName>[] {
  void catalogue.load();
  const policiesOf = ({ problem }: SubjectValues): Policies => catalogue.problem(problem)?.policies ?? [];
  const policyOf = (values: SubjectValues): Policies[number] | undefined =>
    policiesOf(values).find(({ name }) => name === values.policy);
  const defaultsFor = (values: SubjectValues): Partial<SubjectValues> => {
    const problem = catalogue.problem(values.problem);
    if (problem === undefined || policyOf(values) !== undefined) return {};
    // A user's policy is likely to be for the user's problem.
    if (isPluginPath(values.problem) && isPluginPath(values.policy)) return {};
    const [first] = problem.policies;
    const blanks = problem.params.filter(({ required }) => required).map(({ name }) => `${name}=`);
    return { policy: first?.name ?? '', parameters: first?.example ?? blanks.join(' ') };
  };
  return [
    {
      name: 'problem',
      choices: () => catalogue.problems.map(({ name }) => name),
      help: ({ problem }) => described(problem, catalogue.problem(problem)?.summary, './problem.ts'),
      onChange: (values) =>
        catalogue.problem(values.problem)
          ? defaultsFor(values)
          : catalogue.load(values.problem).then(() => defaultsFor(values)),
    },
    {
      name: 'policy',
      choices: (values) => policiesOf(values).map(({ name }) => name),
      help: (values) => described(values.policy, policyOf(values)?.summary, './mine.ts'),
      // Parameters that are still another policy's example are replaced by this policy's example.
      onChange: (values) =>
        policiesOf(values).some(({ example }) => example === values.parameters)
          ? { parameters: policyOf(values)?.example }
          : {},
    },
    {
      name: 'parameters',
      help(values) {
        const params = [...(catalogue.problem(values.problem)?.params ?? []), ...(policyOf(values)?.params ?? [])];
        return [advice, '', ...params.map(parameterText)].join('\n');
      },
    },
  ];
}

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

export function requireSubject({ policy, parameters }: SubjectValues): SubjectSpec {
  if (policy === '') throw new InputError('name a policy, such as paging/lru');
  return { policy, params: paramsOf(parameters) };
}

/** The options that `hunt` and `ratio` share. An empty field is an option that is not given. */
export function searchOptions(values: SearchValues): SubjectSpec & { bound?: string; time?: string } {
  return { ...requireSubject(values), bound: values.bound || undefined, time: values.time || undefined };
}

export function subjectCommand(name: string, { policy, parameters }: SubjectValues, flags = {}): string {
  return commandLine([name, policy, ...wordsOf(parameters), ...flagWords(flags)]);
}

/** The flags that have a value, as words of a command line. */
export function flagWords(flags: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}`, value] : []));
}

function isPluginPath(name: string): boolean {
  return pluginPathOf(name) === name;
}

function described(name: string, summary: string | undefined, file: string): string {
  return `${summary ? `${name}: ${summary}\n\n` : ''}Choose with ← and →, or type a name or a path such as ${file}`;
}

function parameterText({ name, values, required, default: fallback, help }: ListedParameter): string {
  const need = required ? 'required' : fallback !== undefined && `${fallback} by default`;
  return `${name.padEnd(9)} ${help ?? values}${need ? ` (${need})` : ''}`;
}
