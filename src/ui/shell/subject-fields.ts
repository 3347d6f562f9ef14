import type { CataloguedProblem } from '../../commands/app/catalogue.js';
import type { ListedParameter } from '../../commands/list/parameters.js';
import { unknownName } from '../../kernel/errors.js';
import { pluginPathOf, splitNames } from '../../runtime/named-files.js';
import type { Catalogue } from './catalogue.js';
import type { Choice } from './choices.js';
import { CODE_FILES, fileLister } from './file-choices.js';
import type { FormField } from './form.js';
import { type SubjectName, type SubjectValues, wordsOf } from './subject-values.js';

type Policies = CataloguedProblem['policies'];

/** What the forms hold when the app opens. */
export const DEFAULT_POLICY = { problem: 'paging', policy: 'paging/lru' };

/** The fields that every form starts with. `advice` says how the parameters are written. */
export function subjectFields(
  catalogue: Catalogue,
  advice = 'Write name=value, separated by spaces.',
): [problem: FormField<SubjectName>, policy: FormField<SubjectName>, parameters: FormField<SubjectName>] {
  void catalogue.load();
  const files = fileLister(CODE_FILES, './');
  const policiesOf = ({ problem }: SubjectValues): Policies => catalogue.problem(problem)?.policies ?? [];
  const policyOf = (values: SubjectValues): Policies[number] | undefined =>
    policiesOf(values).find(({ name }) => name === splitNames(values.policy)[0]);
  const defaultsFor = (values: SubjectValues): Partial<SubjectValues> => {
    const problem = catalogue.problem(values.problem);
    if (problem === undefined || policyOf(values) !== undefined) return {};
    // A user's policy is likely to be for the user's problem.
    if (isPluginPath(values.problem) && isPluginPath(values.policy)) return {};
    const [first] = problem.policies;
    const blanks = problem.params.filter(({ required }) => required).map(({ name }) => `${name}=`);
    return { policy: first?.name ?? '', parameters: first?.example ?? problem.example ?? blanks.join(' ') };
  };
  const followPolicy = (values: SubjectValues): Partial<SubjectValues> => {
    const owner = catalogue.problems.find(({ name }) => policyOf({ ...values, problem: name }));
    if (owner === undefined) return {};
    const moved = { ...values, problem: owner.name };
    const known = [...owner.params, ...(policyOf(moved)?.params ?? [])].map(({ name }) => name);
    // The user's own parameters stay, unless they were for another problem and do not fit this one.
    const isExample = policiesOf(values).some(({ example }) => example === values.parameters);
    const fits = wordsOf(values.parameters).every((word) => known.includes(word.split('=')[0]));
    const isKept = !isExample && (owner.name === values.problem || fits);
    return { problem: owner.name, parameters: isKept ? undefined : policyOf(moved)?.example };
  };
  return [
    {
      name: 'problem',
      choices: (_, typed) => [...catalogue.problems.map(choiceOf), ...files(typed).filter(isNotLoaded(catalogue))],
      help: ({ problem }) =>
        catalogue.problems.length === 0
          ? 'Reading the problems and their policies…'
          : described(problem, catalogue.problem(problem)?.summary, './problem.ts'),
      check({ problem }) {
        const known = catalogue.problems.map(({ name }) => name);
        const isKnown = problem === '' || known.length === 0 || known.includes(problem) || isPluginPath(problem);
        if (!isKnown) throw unknownName('problem', problem, known);
      },
      onChange: (values) =>
        catalogue.problem(values.problem)
          ? defaultsFor(values)
          : catalogue.load(values.problem).then(() => defaultsFor(values)),
    },
    {
      name: 'policy',
      choices(values, typed) {
        const others = catalogue.problems.filter(({ name }) => name !== values.problem);
        const ofOthers = others.flatMap(({ policies }) => policies);
        return [...policiesOf(values).map(choiceOf), ...files(typed), ...ofOthers.map(choiceOf)];
      },
      help: (values) => described(values.policy, policyOf(values)?.summary, './mine.ts'),
      onChange: followPolicy,
    },
    {
      name: 'parameters',
      help(values) {
        const params = [...(catalogue.problem(values.problem)?.params ?? []), ...(policyOf(values)?.params ?? [])];
        return [advice, ...params.map(parameterText)].join('\n');
      },
    },
  ];
}

function choiceOf({ name, summary }: { readonly name: string; readonly summary: string }): Choice {
  return { value: name, summary };
}

/** A user's problem that was loaded is listed already, with its summary. */
function isNotLoaded(catalogue: Catalogue): (file: Choice) => boolean {
  return ({ value }) => catalogue.problem(value) === undefined;
}

function isPluginPath(name: string): boolean {
  return pluginPathOf(name) === name;
}

function described(name: string, summary: string | undefined, file: string): string {
  return `${summary ? `${name}: ${summary}\n\n` : ''}Type to filter the list, or press → to see all of it. A path such as ${file} works too.`;
}

function parameterText({ name, values, required, default: fallback, help }: ListedParameter): string {
  const need = required ? 'required' : fallback !== undefined && `${fallback} by default`;
  return `${name.padEnd(9)} ${help ?? values}${need ? ` (${need})` : ''}`;
}
