import type { ExportedEntry } from '../../../io/export/exported-entry.js';
import { headingOf } from '../../../io/export/saved-value.js';
import { requireDrawable, type StrategyGraph, strategyDot } from '../../../io/export/strategy/graph-dot.js';
import { treeDot } from '../../../io/export/strategy/tree-dot.js';
import { treeNotes } from '../../../io/export/strategy/tree-words.js';
import type { Entry } from '../../../io/saved/entry.js';
import { parseEvidence } from '../../../io/saved/saved-file.js';
import type { Budget } from '../../../kernel/budget.js';
import { InputError } from '../../../kernel/errors.js';
import { END, sourceEvidenceSchema } from '../../../kernel/evidence.js';
import { type Supplied, savedGame } from '../../../registry/saved-statement.js';
import { playedModel } from '../../played-model.js';
import { strategyGraph } from './graph.js';
import { savedAttack, savedTree } from './saved-game.js';

const RENAMED = 'Requests are renamed after each step.';
const NO_STRATEGY = "it holds no adversary's strategy. Save one with game and --out";
/** Nobody could read a larger drawing. A page takes more, since it unfolds. */
const MOST_POSITIONS = 200;

/** The adversary's strategy as a tree, or its random source as a chain. */
export async function exportTreeDot(exported: ExportedEntry, supplied: Supplied, budget: Budget): Promise<string> {
  if (exported.entry.source !== undefined) return exportGraphDot(exported, supplied, budget);
  const tree = await savedTree(exported, supplied, MOST_POSITIONS, budget);
  if (tree === undefined) throw new InputError(NO_STRATEGY);
  return treeDot(tree, [headingOf(exported), treeNotes(tree).join(' ')]);
}

/** The adversary's strategy or random source, with a box for each state of the file. */
export async function exportGraphDot(exported: ExportedEntry, supplied: Supplied, budget: Budget): Promise<string> {
  const { entry } = exported;
  const heading = headingOf(exported);
  if (entry.source !== undefined) {
    const names = exported.unchecked === undefined ? (await savedGame(entry, supplied)).model.requestNames : undefined;
    const renaming = entry.orders === undefined ? [] : [RENAMED];
    return strategyDot(sourceGraph(entry, names), [
      heading,
      'Edges: a request and its chance. Double box: the start.',
      ...renaming,
    ]);
  }
  const attack = savedAttack(entry);
  if (attack === undefined) throw new InputError(NO_STRATEGY);
  requireDrawable(attack.states.length, attack.states.flatMap(({ moves }) => moves).length);
  const model = playedModel(await savedGame(entry, supplied), entry);
  const graph = strategyGraph(attack, model, budget);
  const dashed = model.objective === 'cost' ? 'is free' : 'gains nothing';
  const isRenamed = attack.orders.some((order) => model.symmetry.name(order).some((name, request) => name !== request));
  return strategyDot(graph, [
    heading,
    `Boxes: the policy's state, double at the start. Edges: the adversary's request and a reply, dashed if it ${dashed}.`,
    ...(attack.states.some(({ moves }) => moves.length === 0) ? ['The sequence ends at a box with no edges out.'] : []),
    ...(isRenamed ? [RENAMED] : []),
  ]);
}

function sourceGraph(entry: Entry, names: readonly string[] = []): StrategyGraph {
  const { source } = parseEvidence(sourceEvidenceSchema, entry, 'the entry');
  const edges = source.flatMap((emissions, from) =>
    emissions.map(([request, chance, to]) => ({
      from,
      to,
      label: `${request === END ? 'end' : (names[request] ?? request)}: ${chance}`,
      free: false,
    })),
  );
  requireDrawable(source.length, edges.length);
  if (edges.some(({ to }) => to >= source.length)) throw new InputError('its source leads to a state that it lacks');
  return { states: source.map((_, state) => `state ${state}`), edges };
}
