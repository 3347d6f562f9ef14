import { stat } from 'node:fs/promises';
import { claimPointAt, findPart, isExcluded } from '../../claims/claim-point.js';
import { modelAt } from '../../common/params.js';
import { expandParams } from '../../io/expand-params.js';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import type { Instance, Params, Subject } from '../../kernel/model.js';
import { findProblem } from '../../registry/definition-files.js';
import { findPolicy, loadSubject, vetted } from '../../registry/policies.js';
import { savedGame, savedStatement } from '../../registry/saved-statement.js';
import { strategySubject } from '../../registry/strategy-policy.js';
import { pluginPaths } from '../../runtime/named-files.js';
import { type PlaySource, type SavedReplay, savedEntry, savedSourceSchema } from '../replay/replay-source.js';
import { suppliedBy } from '../supplied-code.js';

/** What a play is set in. */
export interface PlaySetting extends Instance {
  /** The parameters to show: those that the user gave, as values, or else all. */
  readonly point: Params;
  /** The policy to play against, if the source has one. */
  readonly subject?: Subject;
  /** Present if the source is a saved result. */
  readonly entry?: Entry;
}

export async function settingOf(source: PlaySource): Promise<PlaySetting> {
  if ('file' in source) return savedSetting(source);
  if ('claims' in source) {
    const part = await findPart(source.claims, source.part);
    const point = part && claimPointAt(part, source.params);
    if (point === undefined || isExcluded(point))
      throw new InputError(`${source.claims} has changed since it was checked`);
    const { problem, model, subject } = point;
    return subject ? against(await vetted(subject)) : { problem, model, params: model.params, point: model.params };
  }
  if ('policy' in source) {
    const point = await onePoint((await findPolicy(source.policy)).shape, source.params);
    return { ...against(await loadSubject({ policy: source.policy, params: point })), point };
  }
  const problem = await findProblem(source.problem);
  const point = await onePoint(problem.params.shape, source.params);
  const model = modelAt(problem, point);
  return { problem, model, params: model.params, point };
}

/** Kept between calls, since unfolding a strategy can take longer than a key press should. */
let latestGame: { readonly identity: string; readonly setting: PlaySetting } | undefined;

async function savedSetting(source: SavedReplay): Promise<PlaySetting> {
  const identity = await identityOf(savedSourceSchema.parse(source));
  if (latestGame?.identity === identity) return latestGame.setting;
  const [{ entry }, supplied] = [await savedEntry(source), await suppliedBy(source)];
  if (entry.kind !== 'game') return { ...against((await savedStatement(entry, supplied)).subject), entry };
  const game = await savedGame(entry, supplied);
  const setting = { ...game, point: game.params, entry, subject: await strategySubject(entry, game, source.file) };
  latestGame = { identity, setting };
  return setting;
}

/** Equal for equal sources, as long as the files that they name are unchanged. */
export async function identityOf(source: PlaySource): Promise<string> {
  const paths = ['file' in source ? source.file : [], pluginPaths(source)].flat();
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return JSON.stringify([source, stats.map((each) => each?.mtimeMs)]);
}

export function requirePolicy({ subject }: PlaySetting): Subject {
  if (subject === undefined) throw new InputError('there is no policy to play against here. Choose one (e)');
  return subject;
}

function against(subject: Subject): PlaySetting {
  const { problem, model, params } = subject;
  return { problem, model, params, point: params, subject };
}

async function onePoint(...given: Parameters<typeof expandParams>): Promise<Params> {
  const [point, ...others] = await expandParams(...given);
  if (point === undefined || others.length > 0)
    throw new InputError('play needs one value for each parameter, and not a range or a list');
  return point;
}
