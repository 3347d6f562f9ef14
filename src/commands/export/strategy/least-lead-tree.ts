import Fraction from 'fraction.js';
import TinyQueue from 'tinyqueue';
import type { Budget } from '../../../kernel/budget.js';
import { strictTerms } from '../../../kernel/evidence.js';
import type { Model } from '../../../kernel/model.js';
import { competitiveRatio, termsOf } from '../../../kernel/objective.js';
import { compareRatios, type Ratio } from '../../../kernel/ratio.js';
import { mayEnd, withoutDominated } from '../../../kernel/rules.js';
import type { Statement } from '../../../kernel/statement.js';
import type { LiteralAttack, LiteralPosition, LiteralReply } from './literal-attack.js';

export interface AttackTerms extends Pick<Statement, 'additive' | 'robust'> {
  /** The ratio at which the strategy's potentials balance. */
  readonly ratio: Ratio;
}

/** One node of the tree. It is a leaf unless it has `next`. */
export interface TreeBranch {
  readonly at: LiteralPosition;
  readonly depth: number;
  /** In the model's units. */
  readonly lead: Fraction;
  /** The reply that leads here, and those that are folded into it. */
  readonly from?: { readonly parent: TreeBranch; readonly reply: LiteralReply; readonly alike: LiteralReply[] };
  next?: { readonly request: number; readonly children: TreeBranch[]; readonly dominated: LiteralReply[] };
  ending?: Ending;
}

/** Both totals once the sequence has ended, in the model's units. */
interface Ending {
  readonly policy: number;
  readonly optimum: number;
  readonly ratio: Ratio;
}

/**
 * Continues each state of the strategy at the play that reaches it with the least lead, and among those at the shortest.
 * This is Dijkstra's algorithm: a reply may lower the lead, but never the lead plus the certificate's potential.
 */
export function leastLeadTree(
  attack: LiteralAttack,
  model: Model,
  terms: AttackTerms,
  mostPositions: number,
  budget: Budget,
): { readonly root: TreeBranch; readonly continued: ReadonlyMap<number, TreeBranch> } {
  const { ratio, additive, robust } = terms;
  const potentialUnit = new Fraction(ratio === 'inf' ? 1n : ratio.d).mul(
    additive ? strictTerms(additive, model).scale : 1,
  );
  const queue = new TinyQueue<{ branch: TreeBranch; level: Fraction }>(
    [],
    (left, right) => left.level.compare(right.level) || left.branch.depth - right.branch.depth,
  );
  const reach = (at: LiteralPosition, from?: TreeBranch['from']): TreeBranch => {
    const [above, below] = termsOf(model.objective, at.policy.cost, at.schedules[0].cost);
    const lead = ratio === 'inf' ? new Fraction(-below) : new Fraction(above).sub(ratio.mul(below));
    const branch = { at, lead, from, depth: from === undefined ? 0 : from.parent.depth + 1 };
    // At a robustness the potentials count other costs, and the totals are part of the state, so any order will do.
    const level = robust ? new Fraction(0) : lead.add(new Fraction(attack.potential(at)).div(potentialUnit));
    queue.push({ branch, level });
    return branch;
  };

  const root = reach(attack.start);
  const continued = new Map<number, TreeBranch>();
  for (let first = queue.pop(); first !== undefined; first = queue.pop()) {
    budget.check();
    const { branch } = first;
    const { at } = branch;
    const ending = additive && endingAt(at, attack, model, additive);
    // The game counts nothing after the robustness is broken.
    const isBroken = robust && ending && compareRatios(ending.ratio, robust) > 0;
    if (isBroken || attack.ends(at)) branch.ending = ending;
    if (isBroken || attack.ends(at) || continued.has(at.state) || continued.size >= mostPositions) continue;

    const { request, replies } = attack.next(at);
    const followed = withoutDominated(attack.rules, replies);
    const dominated = replies.filter((reply) => !followed.includes(reply));
    const children = folded(followed).map(([reply, ...alike]) => reach(reply.after, { parent: branch, reply, alike }));
    branch.next = { request, children, dominated };
    continued.set(at.state, branch);
  }
  return { root, continued };
}

/** Groups the replies that lead to one state with the same totals. */
function folded(replies: readonly LiteralReply[]): LiteralReply[][] {
  const groups = new Map<string, LiteralReply[]>();
  for (const reply of replies) {
    const key = [reply.after.state, reply.cost, reply.after.schedules[0].cost].join();
    if (!groups.get(key)?.push(reply)) groups.set(key, [reply]);
  }
  return [...groups.values()];
}

function endingAt(at: LiteralPosition, { rules }: LiteralAttack, model: Model, additive: Fraction): Ending | undefined {
  const { offline, objective, costScale } = model;
  if (!mayEnd(offline, at.schedules[0].config)) return undefined;
  const policy = at.policy.cost + rules.finish(at.policy.config);
  const optimum = Math.min(...at.schedules.map(({ config, cost }) => cost + offline.finish(config)));
  return { policy, optimum, ratio: competitiveRatio(objective, policy, optimum, additive.mul(costScale)) };
}
