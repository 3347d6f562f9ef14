import { dotLabel, xmlText } from '../escape.js';
import { wrap } from '../words.js';
import type { StrategyTree } from './tree.js';
import { type NodeWords, treeWords } from './tree-words.js';

const CAPTION_WIDTH = 110;
const LINE_WIDTH = 44;
/** A tree with more leaves grows to the right, since boxes are wider than they are high. */
const MOST_LEAVES_ACROSS = 8;

const FRAMES: Record<NodeWords['kind'], string> = {
  request: '',
  repeat: ', style="rounded,filled", fillcolor="#eeeeee"',
  end: ', peripheries=2',
  cut: ', style="rounded,dotted"',
};

export function treeDot(tree: StrategyTree, caption: readonly string[]): string {
  const nodes = treeWords(tree);
  const isWide = nodes.filter(({ children }) => children.length === 0).length > MOST_LEAVES_ACROSS;
  const label = dotLabel(...caption.flatMap((line) => wrap(line, CAPTION_WIDTH)));
  const edgeOf = ({ parent, reply }: NodeWords, index: number): string[] =>
    parent === undefined ? [] : [`${parent} -> ${index} [label=${dotLabel(...reply.flatMap(padded))}];`];
  const lines = [
    `graph [label=${label}, labelloc=t, rankdir=${isWide ? 'LR' : 'TB'}, ordering=out, fontname=Helvetica, fontsize=11, nodesep=0.2, ranksep=0.2];`,
    'node [shape=box, style=rounded, fontname=Helvetica, fontsize=10, margin="0.08,0.03"];',
    'edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];',
    ...nodes.map((node, index) => `${index} [label=<${boxText(isWide ? abridged(node) : node)}>${FRAMES[node.kind]}];`),
    ...nodes.flatMap(edgeOf),
  ];
  return `digraph strategy {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** In a large tree, a repeat shows only the best schedule, since its position lists them all. */
function abridged(node: NodeWords): NodeWords {
  return node.kind === 'repeat' && node.optimum.length > 1 ? { ...node, optimum: [`${node.optimum[0]}, or …`] } : node;
}

/** The spaces keep a label off its edge. */
function padded(text: string): string[] {
  return wrap(text, LINE_WIDTH).map((line) => ` ${line} `);
}

function boxText({ title, policy, optimum, lead, next, dominated }: NodeWords): string {
  // Graphviz reads a backslash as the start of an escape even in this kind of label.
  const linesOf = (text: string): string[] =>
    text === '' ? [] : wrap(text, LINE_WIDTH).map((line) => xmlText(line).replaceAll('\\', '\\\\'));
  const within = (tag: string, text: string): string[] => linesOf(text).map((line) => `<${tag}>${line}</${tag}>`);
  const lines = [
    ...within('b', title),
    ...[policy, ...optimum, lead].flatMap(linesOf),
    ...within('b', next),
    ...dominated.flatMap((text) => within('i', text)),
  ];
  return lines.map((line) => `${line}<br align="left"/>`).join('');
}
