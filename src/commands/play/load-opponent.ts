import type Fraction from 'fraction.js';
import { z } from 'zod';
import { briefly } from '../../claims/line-text.js';
import { assuming } from '../../common/assumptions.js';
import { quantityOf, ratioName } from '../../common/ratio-kind.js';
import type { Entry } from '../../io/saved/entry.js';
import { parseEvidence } from '../../io/saved/saved-file.js';
import { savedRatioKind } from '../../io/saved/saved-ratio-kind.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { END, type SavedSource, sourceEvidenceSchema, strategiesSchema } from '../../kernel/evidence.js';
import type { Instance, Model } from '../../kernel/model.js';
import { ZERO } from '../../kernel/ratio.js';
import { savedGameStatement } from '../../registry/saved-game-statement.js';
import { savedGame } from '../../registry/saved-statement.js';
import { assumedBy } from '../../settle/result.js';
import { checkStatedGame } from '../../settle/saved-entry.js';
import { playedModel } from '../played-model.js';
import { playSourceSchema, savedEntry } from '../replay/replay-source.js';
import { hasAdversary } from './find-adversary.js';
import type { Opponent } from './opponent.js';
import { identityOf, type PlaySetting, settingOf } from './play-source.js';
import { SourceOpponent } from './source-opponent.js';
import { strategyOpponent } from './strategy-opponent.js';

/** `game` is a file that `findOpponent` wrote. `seed` decides what a random source draws. */
export const opponentSourceSchema = z.intersection(
  playSourceSchema,
  z.object({ game: z.string().optional(), seed: z.int().optional() }),
);

type OpponentSource = z.infer<typeof opponentSourceSchema>;

export interface LoadedOpponent extends Instance {
  readonly opponent: Opponent;
  readonly additive: Fraction;
  /** What the checker has confirmed that it forces, in words. */
  readonly forces: string;
  /** Whether that is about single sequences, and not about the long run. */
  readonly isStrict: boolean;
  /** Whether the source also has a policy to play against. */
  readonly hasPolicy: boolean;
}

/** Kept between calls, since checking a strategy can take longer than a key press should. */
let latest: { readonly identity: string; readonly loaded: LoadedOpponent } | undefined;

export async function loadOpponent(source: OpponentSource, budget: Budget): Promise<LoadedOpponent> {
  const identity = await identityOf(source);
  if (latest?.identity !== identity) latest = { identity, loaded: await load(source, budget) };
  return latest.loaded;
}

async function load(source: OpponentSource, budget: Budget): Promise<LoadedOpponent> {
  const { game: file, seed = 1 } = source;
  const setting = await settingOf(source);
  const hasPolicy = setting.subject !== undefined;
  const sequence = 'sequence' in source ? source.sequence : undefined;
  if (sequence !== undefined) return { ...fixedSequence(setting, sequence, budget), hasPolicy };

  const { entry } = file === undefined ? setting : await savedEntry({ file, index: 0 });
  if (entry === undefined || !hasAdversary(entry)) throw new InputError('it holds no adversary to play against');
  const game = await savedGame(entry, { problem: setting });
  // The screen says what the adversary forces, which needs only its own side checked.
  const ownSide = { ...entry, upper: undefined, defence: undefined, randomizedDefence: undefined };
  const assumes = assumedBy(checkStatedGame(game, ownSide, budget));
  const model = playedModel(game, entry);
  const { additive = ZERO, strict: isStrict = false } = savedGameStatement(game, entry);
  const { attack } = parseEvidence(strategiesSchema, entry, 'the certificate');
  const opponent = attack
    ? strategyOpponent(attack, model, additive, budget)
    : new SourceOpponent(parseEvidence(sourceEvidenceSchema, entry, 'the certificate'), model, additive, seed, budget);
  const forces = assuming(forcedText(entry, model, attack === undefined), assumes);
  return { problem: game.problem, model, params: model.params, opponent, additive, forces, isStrict, hasPolicy };
}

/** A counterexample that is about no policy. */
function fixedSequence(
  { problem, model }: PlaySetting,
  sequence: readonly number[],
  budget: Budget,
): Omit<LoadedOpponent, 'hasPolicy'> {
  const source: SavedSource['source'] = sequence.map((request, time) => [[request, '1', time + 1]]);
  const opponent = new SourceOpponent({ source: [...source, [[END, '1', 0]]] }, model, ZERO, 1, budget);
  const forces = 'these are the requests of the counterexample';
  return { problem, model, params: model.params, opponent, additive: ZERO, forces, isStrict: true };
}

function forcedText(entry: Entry, model: Model, isSource: boolean): string {
  const kind = savedRatioKind(entry, quantityOf(model));
  const { lower = '0', additive = '0' } = entry;
  const { strict, quantity, robust } = kind;
  const who = typeof entry.adversary === 'string' ? entry.adversary : `this ${isSource ? 'source' : 'adversary'}`;
  if (robust !== undefined && lower === 'inf') return `${who} lets no policy keep robustness ${robust}`;
  if (robust !== undefined) return `${who} forces consistency ${lower} at robustness ${robust}`;
  const name = strict || quantity ? `a ${ratioName(kind, '').trim()} ` : '';
  const terms = additive === '0' ? '' : ` with additive constant ${additive}`;
  const whom = isSource ? 'every policy, even a randomized one' : 'every deterministic policy';
  return `${strict ? '' : 'in the long run '}${who} forces ${name}${briefly(lower)}${terms} on ${whom}`;
}
