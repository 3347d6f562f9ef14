import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import { requireWritable } from '../../io/write-atomically.js';
import { InputError } from '../../kernel/errors.js';
import { checkParams, formatParams } from '../../kernel/params.js';
import { findProblem } from '../../registry/problems.js';
import { defineJob, inOrder, type Session } from '../../runtime/job.js';
import { readClaimed } from '../../settle/claimed.js';
import { expandParams } from '../sweep-points.js';
import gameTask from '../tasks/game.js';
import { type CheckedGameOptions, type GameLine, gameOptions } from './game-options.js';

export type { GameLine, GameOptions } from './game-options.js';

export const gameJob = defineJob({
  options: gameOptions,
  async *run(options, session): AsyncGenerator<GameLine> {
    if (options.adversary === undefined) return yield* wholeGame(options, session);
    if (options.additive !== undefined) throw new InputError('give either --adversary or --additive, not both');
    yield* (await import('./game-reply.js')).gameReply(options, session);
  },
});

async function* wholeGame(options: CheckedGameOptions, session: Session): AsyncGenerator<GameLine> {
  const { bound, atLeast, additive, out } = options;
  const problem = await findProblem(options.problem);
  const { shape } = problem.params;
  const points = await expandParams(shape, options.params);
  for (const params of points) readClaimed(options, problem.model(checkParams(shape, params)).params);
  if (out !== undefined) await requireWritable(out);

  const common = { problem: options.problem, claimed: { bound, atLeast, additive }, save: out !== undefined };
  const results = inOrder(points, (params) =>
    session.run(gameTask, { ...common, params }, { label: `${problem.name} ${formatParams(params)}` }),
  );
  const entries: Entry[] = [];
  for await (const { line, entry } of results) {
    if (entry !== undefined) entries.push(entry);
    yield line;
  }
  if (out !== undefined) await writeSaved(out, entries);
}
