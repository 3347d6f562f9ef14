import { InputError } from '../../kernel/errors.js';
import type { Catalogue } from '../shell/catalogue.js';
import { choicesOf } from '../shell/choices.js';
import type { FormField, FormSpec, FormValues } from '../shell/form.js';
import { PointsRun } from '../shell/points-run.js';
import { ADDITIVE_FIELD, BOUND_FIELD, LENGTH_FIELD, RATIO_FIELD, searchSubjectFields } from '../shell/search-fields.js';
import type { Shell } from '../shell/shell.js';
import {
  huntLength,
  isStrict,
  oneOf,
  paramsOf,
  RATIOS,
  requireSubject,
  type SearchFlags,
  type SearchValues,
  searchFlags,
  subjectCommand,
} from '../shell/subject-values.js';

export type SweepSettings = SearchValues & FormValues<'method' | 'at-least' | 'robust'>;
type SweepField = FormField<keyof SweepSettings>;

const METHODS = {
  ratio: "a policy's exact ratio",
  hunt: 'lower bounds for a policy, at larger parameters',
  game: 'the best ratio of any deterministic policy',
  randomized: 'the best ratio of any randomized policy',
};

const RANGES = 'Give a range or a list, such as k=2..6 or k=2,4,8. A later one may use an earlier: l=0..k-2.';

export function isGame({ method }: Pick<SweepSettings, 'method'>): boolean {
  return method === 'game' || method === 'randomized';
}

export function sweepForm(catalogue: Catalogue): FormSpec<keyof SweepSettings> {
  const [problem, policy, parameters] = searchSubjectFields(catalogue, RANGES);
  const methodHelp = Object.entries(METHODS).map(([name, summary]) => `${name.padEnd(11)}${summary}`);
  const fields: SweepField[] = [
    problem,
    { ...policy, separator: ',', isShown: (values) => !isGame(values) },
    parameters,
    { name: 'method', choices: () => choicesOf(METHODS), help: methodHelp.join('\n') },
    BOUND_FIELD,
    {
      name: 'at-least',
      isShown: isGame,
      help: 'The ratio that every policy is claimed to have at least, such as k or H(k). It may be empty.',
    },
    { name: 'time', help: 'The time for each point, such as 10s or 2m.' },
    RATIO_FIELD,
    ADDITIVE_FIELD,
    { ...LENGTH_FIELD, isShown: (values) => values.method === 'hunt' && isStrict(values) },
    {
      name: 'robust',
      isShown: ({ method }) => method === 'game',
      help: 'For predictions: the ratio that a policy must keep when they are wrong, such as 3 or 2..6. The game then gives the best ratio when they are right. It may be empty.',
    },
  ];
  return { title: 'New sweep', fields, action: 'sweep', command: sweepCommand };
}

export function launchSweep(shell: Shell, settings: SweepSettings): PointsRun {
  const method = oneOf('method', settings.method, Object.keys(METHODS));
  oneOf('ratio', settings.ratio, Object.keys(RATIOS));
  if (isGame(settings)) {
    if (settings.problem === '') throw new InputError('name a problem, such as paging');
    const { 'at-least': atLeast, ...flags } = gameFlags(settings);
    const game = { problem: settings.problem, params: paramsOf(settings.parameters), atLeast };
    return new PointsRun(shell, 'games', { ...game, ...flags });
  }
  if (settings.policy === '') throw new InputError('name a policy, or choose game as the method');
  const options = { ...requireSubject(settings), ...searchFlags(settings) };
  if (method === 'hunt') return new PointsRun(shell, 'hunt', { ...options, ...huntLength(settings) });
  return new PointsRun(shell, 'ratio', options);
}

export function sweepCommand(settings: SweepSettings): string {
  if (isGame(settings)) return subjectCommand('game', { ...settings, policy: settings.problem }, gameFlags(settings));
  if (settings.method !== 'hunt') return subjectCommand('ratio', settings, searchFlags(settings));
  return subjectCommand('hunt', settings, { ...searchFlags(settings), ...huntLength(settings) });
}

type GameFlags = SearchFlags & { 'at-least'?: string; randomized?: true; robust?: string };

function gameFlags(settings: SweepSettings): GameFlags {
  const { method, robust } = settings;
  return {
    randomized: method === 'randomized' || undefined,
    'at-least': settings['at-least'] || undefined,
    ...searchFlags(settings),
    robust: (method === 'game' && robust) || undefined,
  };
}
