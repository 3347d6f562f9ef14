import { z } from 'zod';
import type { PlaySide } from '../../commands/play/best-line.js';
import { type Rounds, roundsSchema } from '../../commands/play/rounds.js';
import type { PlaySource } from '../../commands/replay/replay-source.js';
import { formatParams } from '../../common/params.js';
import { pluginPathOf } from '../../runtime/named-files.js';
import { checkOptions } from '../../runtime/options.js';
import type { Catalogue } from '../shell/catalogue.js';
import type { FormField, FormSpec, FormValues } from '../shell/form.js';
import { subjectFields } from '../shell/subject-fields.js';
import { oneOf, paramsOf, requireSubject, type SubjectName, subjectCommand } from '../shell/subject-values.js';

export type PlaySettings = FormValues<SubjectName | 'side' | 'rounds'>;

const SIDES: readonly PlaySide[] = ['adversary', 'policy'];

const GAME_FIELDS: readonly FormField<'side' | 'rounds'>[] = [
  {
    name: 'side',
    choices: () => SIDES,
    help: 'As the adversary you make the requests against the policy. As the policy you serve those of the best adversary.',
  },
  {
    name: 'rounds',
    help: "How many requests the game has. Leave it empty for a number that suits the problem's size, or write free to play with no end and no target.",
  },
];

export function playForm(catalogue: Catalogue): FormSpec<keyof PlaySettings> {
  const fields = [...subjectFields(catalogue), ...GAME_FIELDS];
  return { title: 'New game', fields, action: 'play', command: playCommand };
}

function playCommand(settings: PlaySettings): string {
  const { policy, problem, side, rounds } = settings;
  const flags = { swap: (side === 'policy' && policy !== '') || undefined, rounds };
  const problemWord = pluginPathOf(problem) === undefined ? problem : `--problem=${problem}`;
  return subjectCommand('play', { ...settings, policy: policy || problemWord }, flags);
}

/** With a problem and no policy, the user can only be the policy. */
export function gameOf(settings: PlaySettings): { source: PlaySource; side: PlaySide; rounds: Rounds } {
  const { problem, policy, parameters } = settings;
  const side = oneOf('side', settings.side, SIDES);
  const rounds = roundsOf(settings);
  if (policy !== '' || problem === '') return { source: requireSubject(settings), side, rounds };
  return { source: { problem, params: paramsOf(parameters) }, side: 'policy', rounds };
}

export function roundsOf({ rounds }: PlaySettings): Rounds {
  return checkOptions(z.object({ rounds: roundsSchema }), { rounds: rounds || undefined }).rounds;
}

/** A saved file or a claim may hold code that the form cannot name, so those leave the form as it is. */
export function formValuesOf(source: PlaySource): Partial<PlaySettings> {
  if ('file' in source || 'claims' in source) return {};
  const parameters = formatParams(source.params);
  if (!('policy' in source)) return { problem: source.problem, policy: '', parameters };
  const file = pluginPathOf(source.policy);
  return { policy: source.policy, parameters, ...(file !== source.policy && file && { problem: file }) };
}
