import { WORDS } from '../../../common/objective-words.js';
import { numberText } from '../words.js';
import type { StrategyTree, TreeNode, TreeSequel } from './tree.js';

/** What DOT and the page say at one node. */
export interface NodeWords {
  readonly kind: TreeSequel['kind'];
  readonly parent?: number;
  readonly children: readonly number[];
  /** The node that it repeats. */
  readonly repeats?: number;
  /** The lines on the edge from its parent. */
  readonly reply: readonly string[];
  /** Such as `Position 3` or `Repeats 3 with a→b`. */
  readonly title: string;
  readonly policy: string;
  /** A line for each schedule. */
  readonly optimum: readonly string[];
  /** Empty if the tree repeats nothing, since only a repeat needs it. */
  readonly lead: string;
  /** The adversary's next request, if it makes one. */
  readonly request?: string;
  /** What happens next, such as `Request c`. Empty at a repeat. */
  readonly next: string;
  readonly dominated: readonly string[];
}

export function treeWords(tree: StrategyTree): NodeWords[] {
  const showsLead = has(tree, 'repeat');
  return tree.nodes.map((node) => ({ ...nodeWords(tree, node), ...(!showsLead && { lead: '' }) }));
}

function has({ nodes }: StrategyTree, kind: TreeSequel['kind']): boolean {
  return nodes.some(({ sequel }) => sequel.kind === kind);
}

function nodeWords(tree: StrategyTree, node: TreeNode): NodeWords {
  const { parent, reply, alike, policy, optimum, lead, sequel } = node;
  const folded = alike.map((other) => `or ${other.reply} (alike${withRenaming(other.renaming)})`);
  const earlier = sequel.kind === 'repeat' ? tree.nodes[sequel.node] : undefined;
  return {
    kind: sequel.kind,
    parent,
    children: sequel.kind === 'request' ? sequel.children : [],
    repeats: sequel.kind === 'repeat' ? sequel.node : undefined,
    reply: reply === undefined ? [] : [reply, ...folded],
    title: titleOf(tree, node),
    policy: `ALG ${policy.total}: ${policy.stands}`,
    optimum: optimum.map(({ total, stands }, index) => `${index === 0 ? 'OPT' : 'or'} ${total}: ${stands}`),
    lead: `lead ${lead}${earlier === undefined ? '' : `, against ${earlier.lead} there`}`,
    request: sequel.kind === 'request' ? sequel.request : undefined,
    next: nextText(sequel),
    dominated: sequel.kind === 'request' ? sequel.dominated.map((text) => `no better: ${text}`) : [],
  };
}

function withRenaming(renaming: string): string {
  return renaming && ` with ${renaming}`;
}

function titleOf(tree: StrategyTree, { sequel }: TreeNode): string {
  if (sequel.kind === 'request') return `Position ${sequel.position}`;
  if (sequel.kind === 'repeat') {
    return `Repeats ${titleOf(tree, tree.nodes[sequel.node]).toLowerCase()}${withRenaming(sequel.renaming)}`;
  }
  return sequel.kind === 'end' ? 'The sequence ends' : 'Not drawn further';
}

function nextText(sequel: TreeSequel): string {
  if (sequel.kind === 'request') return `Request ${sequel.request}`;
  if (sequel.kind !== 'end') return '';
  return `In all ALG ${sequel.policy}, OPT ${sequel.optimum}: ratio ${numberText(sequel.ratio)}`;
}

/** How to read the tree, why it shows its bound, and what it leaves out. */
export function treeNotes(tree: StrategyTree): string[] {
  const { nodes, objective } = tree;
  const isRenamed = ({ alike, sequel }: TreeNode): boolean =>
    alike.length > 0 || (sequel.kind === 'repeat' && sequel.renaming !== '');
  const hasDominated = nodes.some(({ sequel }) => sequel.kind === 'request' && sequel.dominated.length > 0);
  const notes = [
    has(tree, 'cut') && 'The strategy is too large to draw whole, so this part of it is no proof by itself.',
    `The adversary makes the request of each position, and each branch is a reply of the policy. ALG is what the policy has ${WORDS[objective].past} so far. OPT lists offline schedules for the same requests, each of which continues one from the position before.`,
    has(tree, 'repeat') &&
      `The lead is ${leadText(tree)}. At a leaf that repeats a position, both sides stand as they do there, and the lead is no less. Play goes on from there, so the lead never falls below the least in the tree. ${growthText(tree)}`,
    has(tree, 'end') && endText(tree),
    nodes.some(isRenamed) &&
      'With a→b, read b for a in the position that is repeated or reached alike, and in all that follows it. A request that neither side has is as good as new.',
    ...tree.legend,
    hasDominated &&
      'A reply marked "no better" is not followed: after one of the others, the policy can match all that may follow it at no loss.',
  ];
  return notes.filter((note) => typeof note === 'string');
}

function termsOf({ objective }: StrategyTree): readonly [numerator: string, denominator: string] {
  return objective === 'cost' ? ['ALG', 'OPT'] : ['OPT', 'ALG'];
}

function leadText(tree: StrategyTree): string {
  const [numerator, denominator] = termsOf(tree);
  const formula = tree.ratio === 'inf' ? `−${denominator}` : `${numerator} − ${tree.ratio}·${denominator}`;
  return `${formula}, for the best of those schedules`;
}

function growthText(tree: StrategyTree): string {
  const [numerator] = termsOf(tree);
  const limit = tree.ratio === 'inf' ? 'has no bound' : `is at least ${tree.ratio} in the limit`;
  return `${numerator} grows on every endless play, so its ratio ${limit}.`;
}

function endText({ ratio, additive = '0', robust }: StrategyTree): string {
  const constant = additive === '0' ? '' : `, after the constant ${additive} is taken off`;
  const start = `Where the sequence ends, both sides finish${constant}.`;
  if (robust === undefined) return `${start} The ratio is then at least ${numberText(ratio)}.`;
  return `${start} The ratio is then above the robustness ${robust}, or the predictions were right and it is at least ${numberText(ratio)}.`;
}
