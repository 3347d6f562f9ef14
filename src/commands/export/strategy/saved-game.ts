import type { ExportedEntry } from '../../../io/export/exported-entry.js';
import type { StrategyTree } from '../../../io/export/strategy/tree.js';
import type { ExportTable } from '../../../io/export/table.js';
import type { Entry } from '../../../io/saved/entry.js';
import { parseEvidence } from '../../../io/saved/saved-file.js';
import type { Budget } from '../../../kernel/budget.js';
import {
  randomizedDefenceSchema,
  type Strategy,
  sourceEvidenceSchema,
  strategiesSchema,
} from '../../../kernel/evidence.js';
import { parseRatio } from '../../../kernel/ratio.js';
import { savedGameStatement } from '../../../registry/saved-game-statement.js';
import { type Supplied, savedGame } from '../../../registry/saved-statement.js';
import { playedModel } from '../../played-model.js';
import { attackTree } from './attack-tree.js';
import { playerRules, randomizedRules, sourceRules } from './rule-tables.js';

// The sides of a saved game as they are shown. Each is undefined if the entry does not hold it.

export function savedAttack(entry: Entry): Strategy | undefined {
  return entry.kind === 'game' ? parseEvidence(strategiesSchema, entry, 'the entry').attack : undefined;
}

export async function savedTree(
  { entry }: ExportedEntry,
  supplied: Supplied,
  mostPositions: number,
  budget: Budget,
): Promise<StrategyTree | undefined> {
  if (entry.kind !== 'game') return undefined;
  const { attack, attackRatio = entry.lower ?? '0' } = parseEvidence(strategiesSchema, entry, 'the entry');
  if (attack === undefined) return undefined;
  const game = await savedGame(entry, supplied);
  const { additive, robust } = savedGameStatement(game, entry);
  const terms = { ratio: parseRatio(attackRatio), additive, robust };
  return attackTree(attack, playedModel(game, entry), terms, mostPositions, budget);
}

export async function savedSourceRules({ entry }: ExportedEntry, supplied: Supplied): Promise<ExportTable | undefined> {
  if (entry.kind !== 'game' || entry.source === undefined) return undefined;
  const { model } = await savedGame(entry, supplied);
  return sourceRules(parseEvidence(sourceEvidenceSchema, entry, 'the entry'), model);
}

/** A table with more than `mostRows` rows may be incomplete. */
export async function savedPlayerRules(
  { entry }: ExportedEntry,
  supplied: Supplied,
  mostRows: number,
  budget: Budget,
): Promise<ExportTable | undefined> {
  if (entry.kind !== 'game') return undefined;
  const schema = strategiesSchema.extend({ randomizedDefence: randomizedDefenceSchema.optional() });
  const { defence, randomizedDefence } = parseEvidence(schema, entry, 'the entry');
  const model = playedModel(await savedGame(entry, supplied), entry);
  if (randomizedDefence !== undefined) return randomizedRules(randomizedDefence, model, mostRows, budget);
  return defence && playerRules(defence, model, mostRows, budget);
}
