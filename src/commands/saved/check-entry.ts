import { z } from 'zod';
import { checkEvidence } from '../../check/check-evidence.js';
import { Rejection } from '../../check/rejection.js';
import type { Entry } from '../../io/saved/entry.js';
import { parseEvidence } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { potentialTableSchema } from '../../kernel/potential-table.js';
import { type Supplied, savedModel, savedSubjects } from './saved-code.js';

const evidenceSchema = z.object({ potential: potentialTableSchema.optional() });

/** Throws a `Rejection` or an `InputError` unless everything that the entry claims holds. */
export async function checkEntry(entry: Entry, supplied: Supplied, budget: Budget): Promise<void> {
  if (entry.kind === 'game') return checkGameEntry(entry, supplied, budget);
  const { potential } = parseEvidence(evidenceSchema, entry, 'the entry');
  const { subject, versus } = await savedSubjects(entry, supplied);
  checkEvidence(subject, versus, { ...entry, potential }, budget);
}

async function checkGameEntry(entry: Entry, supplied: Supplied, budget: Budget): Promise<void> {
  const check =
    entry.adversary === undefined
      ? (await import('../../check/game/check-game.js')).checkGame
      : (await import('../../check/reply/check-reply.js')).checkReply;
  const { valid, reason } = await check(entry, await savedModel(entry, supplied), budget);
  if (!valid) throw new Rejection(reason);
}
