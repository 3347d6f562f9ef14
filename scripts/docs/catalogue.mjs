// The built-in problems, policies and adversaries, from the registry that also gives `worstcase list`.
import { listing } from '../../dist/src/commands/list/listing.js';
import { code, codeList, fromTerminal, page, sentence, shellBlock, table } from './markdown.mjs';

const PARAMETER_COLUMNS = ['Parameter', 'Values', 'Default', 'Meaning'];

export async function cataloguePage() {
  const [problems, policies, adversaries] = await Promise.all(
    ['problems', 'policies', 'adversaries'].map(async (group) => (await listing(group)).others),
  );
  return page('Catalogue', 'the built-in definitions', [
    'These are the built-in problems, policies and adversaries. `worstcase list NAME` prints the same facts about one of ' +
      'them, and `worstcase list claims` names the built-in claims. [Problems](problems.md) has the full rules. ' +
      'The theorems of `reordering` are those of Feder et al.',
    'A parameter is written `name=value`. In the tables, `1..` means any whole number from 1.',
    [...problems, { name: 'adversaries' }].map(({ name }) => `[${name}](#${name})`).join(' · '),
    problems.map((problem) =>
      problemSection(
        problem,
        policies.filter((policy) => policy.problems.includes(problem.name)),
      ),
    ),
    adversarySection(adversaries),
  ]);
}

function problemSection({ name, summary, params, example }, policiesWithPrefix) {
  const policies = policiesWithPrefix.map((policy) => ({ ...policy, name: policy.name.slice(name.length + 1) }));
  return [
    `## ${name}`,
    sentence(fromTerminal(summary)),
    shellBlock([example]),
    table(PARAMETER_COLUMNS, params.map(parameterRow)),
    table(
      ['Policy', 'What it does'],
      policies.map((policy) => [code(policy.name), fromTerminal(policy.summary)]),
    ),
    ownParameters('Policy', policies),
  ];
}

function adversarySection(adversaries) {
  return [
    '## Adversaries',
    'Name one with `--adversary` on `run`, `hunt` or `game`. The ratio that one is said to force was computed at small ' +
      'parameters. The theorems are those of Albers, "The influence of lookahead in competitive paging algorithms"; ' +
      'Feder et al., "Combining request scheduling with web caching"; and Bern et al., "Online algorithms for locating ' +
      'checkpoints".',
    table(
      ['Adversary', 'Problems', 'What it requests'],
      adversaries.map(({ name, problems, summary }) => [code(name), codeList(problems), fromTerminal(summary)]),
    ),
    ownParameters('Adversary', adversaries),
  ];
}

function ownParameters(kind, owners) {
  const rows = owners.flatMap(({ name, params }) => params.map((each) => [code(name), ...parameterRow(each)]));
  return table([kind, ...PARAMETER_COLUMNS], rows);
}

/** A default that the schema cannot hold, such as another parameter, ends the help text, as in `; k by default`. */
function parameterRow({ name, values, required, default: value, help = '' }) {
  const [, meaning, inWords = 'none'] = /^(.*?)(?:; ([^;]*?),? by default)?$/s.exec(help);
  const byDefault = required ? 'required' : String(value ?? inWords);
  return [code(name), codeList(values.split('|')), fromTerminal(byDefault), fromTerminal(meaning)];
}
