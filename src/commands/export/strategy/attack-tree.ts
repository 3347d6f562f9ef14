import Fraction from 'fraction.js';
import { formatCost } from '../../../common/numbers.js';
import type { StrategyTree, TreeNode, TreeSequel } from '../../../io/export/strategy/tree.js';
import type { Budget } from '../../../kernel/budget.js';
import type { Strategy } from '../../../kernel/evidence.js';
import type { Model } from '../../../kernel/model.js';
import { formatRatio } from '../../../kernel/ratio.js';
import { GameWords } from './game-words.js';
import { type AttackTerms, leastLeadTree, type TreeBranch } from './least-lead-tree.js';
import { LiteralAttack, type LiteralReply } from './literal-attack.js';

/** The adversary's strategy as a tree that continues at most `mostPositions` positions. */
export function attackTree(
  strategy: Strategy,
  model: Model,
  terms: AttackTerms,
  mostPositions: number,
  budget: Budget,
): StrategyTree {
  const attack = new LiteralAttack(strategy, model, budget);
  const { root, continued } = leastLeadTree(attack, model, terms, mostPositions, budget);
  const words = new GameWords(model);

  // Nodes are numbered level by level. The loop also visits those that it adds.
  const branches = [root];
  for (const { next } of branches) branches.push(...(next?.children ?? []));
  const places = new Map(branches.map((branch, place) => [branch, place]));
  const placeOf = (branch: TreeBranch): number => places.get(branch) as number;
  const positions = new Map(branches.filter(({ next }) => next).map((branch, index) => [branch, index + 1]));

  const replyText = ({ at, next }: TreeBranch, reply: LiteralReply): string =>
    words.reply(attack.rules, at.policy.config, next?.request as number, reply);

  const sequelOf = (branch: TreeBranch): TreeSequel => {
    const { at, next, ending } = branch;
    if (next !== undefined) {
      const dominated = next.dominated.map((reply) => replyText(branch, reply));
      const position = positions.get(branch) as number;
      const request = words.nameOf(next.request);
      return { kind: 'request', position, request, children: next.children.map(placeOf), dominated };
    }
    if (ending !== undefined) {
      const [policy, optimum] = [ending.policy, ending.optimum].map((cost) => formatCost(cost, model));
      return { kind: 'end', policy, optimum, ratio: formatRatio(ending.ratio) };
    }
    const earlier = continued.get(at.state);
    if (earlier === undefined) return { kind: 'cut' };
    return { kind: 'repeat', node: placeOf(earlier), renaming: words.renaming(attack.pairs(earlier.at, at)) };
  };

  const nodeOf = (branch: TreeBranch): TreeNode => {
    const { at, from, lead } = branch;
    const alike = from?.alike.map((reply) => ({
      reply: replyText(from.parent, reply),
      renaming: words.renaming(attack.pairs(at, reply.after)),
    }));
    return {
      parent: from && placeOf(from.parent),
      reply: from && replyText(from.parent, from.reply),
      alike: alike ?? [],
      policy: {
        total: formatCost(at.policy.cost, model),
        stands: words.stands(attack.rules.picture(at.policy.config)),
      },
      optimum: at.schedules.map(({ config, cost }) => ({
        total: formatCost(cost, model),
        stands: words.stands(model.offline.picture(config)),
      })),
      lead: formatRatio(new Fraction(lead).div(model.costScale)),
      sequel: sequelOf(branch),
    };
  };

  return {
    objective: model.objective,
    ratio: formatRatio(terms.ratio),
    additive: terms.additive && formatRatio(terms.additive),
    robust: terms.robust && formatRatio(terms.robust),
    legend: words.treeNotes,
    nodes: branches.map(nodeOf),
  };
}
