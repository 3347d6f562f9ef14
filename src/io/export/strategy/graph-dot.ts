import { InputError } from '../../../kernel/errors.js';
import { dotLabel } from '../escape.js';
import { wrap } from '../words.js';

/** A strategy to draw. State 0 is the start. Labels may hold users' text, and each state numbers the pages anew. */
export interface StrategyGraph {
  /** By state: the player's configuration, such as `holds 0, waiting 1 2`. */
  readonly states: readonly string[];
  readonly edges: readonly StrategyEdge[];
}

interface StrategyEdge {
  readonly from: number;
  readonly to: number;
  /** Such as `2: pays 1, holds 2`. Pages are numbered as in the state that it leaves. */
  readonly label: string;
  /** Whether the player pays nothing. */
  readonly free: boolean;
}

const MOST_STATES = 60;
const MOST_MOVES = 240;
const CAPTION_WIDTH = 70;
const LABEL_WIDTH = 24;

/** Past this size nobody could read the drawing. */
export function requireDrawable(states: number, moves: number): void {
  if (states <= MOST_STATES && moves <= MOST_MOVES) return;
  const limit = `a graph is drawn up to ${MOST_STATES} states and ${MOST_MOVES} moves`;
  throw new InputError(
    `the strategy has ${states} states and ${moves} moves, and ${limit}. Use smaller parameters, or --to html`,
  );
}

export function strategyDot({ states, edges }: StrategyGraph, caption: readonly string[]): string {
  const label = (text: string): string => dotLabel(...text.split(', ').flatMap((part) => wrap(part, LABEL_WIDTH)));
  const lines = [
    `graph [label=${dotLabel(...caption.flatMap((line) => wrap(line, CAPTION_WIDTH)))}, fontname=Helvetica, fontsize=11, nodesep=0.3, ranksep=0.3];`,
    'node [shape=box, style=rounded, fontname=Helvetica, fontsize=11, height=0.3];',
    'edge [fontname=Helvetica, fontsize=9, arrowsize=0.7];',
    ...states.map((state, index) => `${index} [label=${label(state)}${index === 0 ? ', peripheries=2' : ''}];`),
    ...merged(edges).map(
      ({ from, to, label: text, free }) => `${from} -> ${to} [label=${label(text)}${free ? ', style=dashed' : ''}];`,
    ),
  ];
  return `digraph strategy {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** Edges with the same ends become one, or their labels would overlap. */
function merged(edges: readonly StrategyEdge[]): StrategyEdge[] {
  const byEnds = new Map<string, StrategyEdge>();
  for (const edge of edges) {
    const ends = [edge.from, edge.to, edge.free].join();
    const earlier = byEnds.get(ends);
    byEnds.set(ends, earlier === undefined ? edge : { ...edge, label: `${earlier.label}, or ${edge.label}` });
  }
  return [...byEnds.values()];
}
