import { z } from 'zod';
import { modelAt } from '../../common/params.js';
import { seemsToEnd } from '../../engines/game/seems-to-end.js';
import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { ZERO } from '../../kernel/ratio.js';
import type { BestOfAll, Statement } from '../../kernel/statement.js';
import { defineTask } from '../../runtime/job.js';
import { settleGame } from '../../settle/game.js';
import { playSourceSchema } from '../replay/replay-source.js';
import { settingOf } from './play-source.js';

/** The share of the time for the long-run game, where it may say nothing. */
const SHARE_FOR_LONG_RUN = 2 / 3;

export interface FoundAdversary {
  /** The file that holds it. Absent if the source has its own. */
  readonly game?: string;
  /** Set if the time ran out, so that more of it may find a stronger adversary. */
  readonly isPartial?: boolean;
}

interface SolvedGame {
  readonly entry?: Entry;
  readonly isPartial: boolean;
}

export function hasAdversary(entry: Entry | undefined): boolean {
  return entry?.kind === 'game' && (entry.attack ?? entry.source) !== undefined;
}

/** The source's own adversary, or else the best that solving the game finds in `seconds`. It is saved to `out`. */
export const findOpponent = defineTask({
  name: 'commands/play/find-adversary#findOpponent',
  input: z.intersection(playSourceSchema, z.object({ out: z.string(), seconds: z.number().positive() })),
  async run({ out, seconds, ...source }, { budget }): Promise<FoundAdversary> {
    const { problem, model: narrowed, entry: own } = await settingOf(source);
    if (hasAdversary(own)) return {};
    // A policy's traits can narrow its model, and the game is open to every policy.
    const model = modelAt(problem, narrowed.params);
    const { entry, isPartial } = solved({ problem, model, params: model.params }, seconds, budget);
    if (entry === undefined || !hasAdversary(entry))
      throw new InputError(
        `no adversary was found in ${seconds} seconds. Try smaller parameters, or open a file from game --out`,
      );
    await writeSaved(out, [{ ...entry, upper: undefined, defence: undefined }]);
    return { game: out, isPartial };
  },
});

/** The long-run game, or the strict one where the long run says nothing, as when costs are bounded or never repeat. */
function solved(subject: BestOfAll, seconds: number, whole: Budget): SolvedGame {
  const isBounded = seemsToEnd(subject.model, whole);
  const budget = whole.part(seconds);
  const longRun = isBounded ? undefined : solvedWithin({ subject }, budget.part(seconds * SHARE_FOR_LONG_RUN));
  if (longRun !== undefined && hasAdversary(longRun.entry)) return longRun;
  const strict = solvedWithin({ subject, strict: true, additive: ZERO }, budget);
  // One request forces a strict 1 in any problem, which makes no game.
  const isTrivial = strict.entry?.lower === '1' && strict.entry.upper === undefined;
  return isTrivial ? { isPartial: true } : strict;
}

function solvedWithin(statement: Statement<BestOfAll>, budget: Budget): SolvedGame {
  const { entry, upper } = settleGame(statement, budget, () => undefined);
  return { entry, isPartial: upper === undefined && budget.secondsLeft === 0 };
}
