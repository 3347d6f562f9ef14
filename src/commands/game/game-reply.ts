import { type AdversaryKind, settingOf } from '../../engines/adversary/setting.js';
import type { BestPolicy } from '../../engines/reply/reply.js';
import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import { requireWritable } from '../../io/write-atomically.js';
import { InputError } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { checkParams, formatParams, pickParams } from '../../kernel/params.js';
import { findAdversary } from '../../registry/adversaries.js';
import { findProblem } from '../../registry/problems.js';
import { inOrder, type Session } from '../../runtime/job.js';
import { readClaimed } from '../../settle/claimed.js';
import { expandParams } from '../sweep-points.js';
import replyTask from '../tasks/reply.js';
import type { CheckedGameOptions, GameLine } from './game-options.js';

/** One adversary says nothing of the game's value from above, so `upper` and `ratio` are null. */
export interface ReplyLine extends GameLine {
  readonly adversary: string;
  /** An `adaptive` strategy binds deterministic policies. The others bind randomized ones too. */
  readonly kind: AdversaryKind;
  /** Whether `lower` is just what the adversary forces. Otherwise it may force more. */
  readonly exact: boolean;
  /** The long-run costs under the best reply: of one turn of `witness`, or else expected for one request. */
  readonly online?: string;
  readonly offline?: string;
  /** What an adaptive strategy plays against the best reply. */
  readonly witness?: Lasso;
  /** The best reply's decisions, if it holds the adversary below `atLeast`. */
  readonly escape?: BestPolicy['decisions'];
}

/** `game` with an adversary: what that one construction forces on every policy. */
export async function* gameReply(options: CheckedGameOptions, session: Session): AsyncGenerator<ReplyLine> {
  const { adversary: name, bound, atLeast, out } = options;
  if (name === undefined) throw new InputError('name an adversary, such as classic/cruel');
  const [problem, adversary] = [await findProblem(options.problem), await findAdversary(name)];
  const { shape } = problem.params;
  const points = await expandParams({ ...adversary.params, ...shape }, options.params);
  for (const params of points) {
    const model = problem.model(checkParams(shape, pickParams(params, shape)));
    readClaimed(options, settingOf(adversary, problem, model, params));
  }
  if (out !== undefined) await requireWritable(out);

  const common = { problem: options.problem, adversary: name, claimed: { bound, atLeast }, save: out !== undefined };
  const results = inOrder(points, (params) =>
    session.run(replyTask, { ...common, params }, { label: `${adversary.name} ${formatParams(params)}` }),
  );
  const entries: Entry[] = [];
  for await (const { line, entry } of results) {
    if (entry !== undefined) entries.push(entry);
    yield line;
  }
  if (out === undefined) return;
  if (entries.length > 0) await writeSaved(out, entries);
  else session.warn(`no certificate was reached, so ${out} was not written`);
}
