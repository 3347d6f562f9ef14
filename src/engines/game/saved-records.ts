import type { ClusteredPairs } from '../../tables/clustered-pairs.js';
import type { StateTable } from '../../tables/state-table.js';
import type { Graph } from '../graph/graph.js';

/** Hands out the records of saved work, in the order in which they were written. */
export type NextRecord = <Record>() => Record;

const LISTS_PER_RECORD = 2 ** 16;
const COLUMNS = ['begin', 'end', 'target', 'online', 'offline'] as const;

export function readerOf(records: readonly unknown[]): NextRecord {
  let place = 0;
  return <Record>() => records[place++] as Record;
}

/** The number of lists, and then batches in which each list follows its length. */
export function* listRecords(table: StateTable): Generator<unknown> {
  yield table.size;
  for (let first = 0; first < table.size; first += LISTS_PER_RECORD) {
    const lists = Array.from({ length: Math.min(LISTS_PER_RECORD, table.size - first) }, (_, at) =>
      table.get(first + at),
    );
    const batch = new Int32Array(lists.reduce((sum, { length }) => sum + 1 + length, 0));
    let at = 0;
    for (const list of lists) {
      batch[at] = list.length;
      batch.set(list, at + 1);
      at += 1 + list.length;
    }
    yield batch;
  }
}

/** The table may hold the first few already. */
export function restoreLists(table: StateTable, next: NextRecord): void {
  for (let left = next<number>(); left > 0; left -= LISTS_PER_RECORD) {
    const batch = next<Int32Array>();
    for (let at = 0; at < batch.length; at += 1 + batch[at]) table.intern(batch.subarray(at + 1, at + 1 + batch[at]));
  }
}

export function restorePairs(pairs: ClusteredPairs, items: Int32Array): void {
  for (let at = 0; at < items.length; at += 2) pairs.intern(items[at], items[at + 1]);
}

export function* graphRecords(graph: Graph): Generator<unknown> {
  const { nodes, edges, largestCost } = graph;
  yield { nodes, edges, largestCost };
  for (const name of COLUMNS) yield graph[name].subarray(0, name === 'begin' || name === 'end' ? nodes : edges);
}

export function restoreGraph(graph: Graph, next: NextRecord): void {
  Object.assign(graph, next());
  for (const name of COLUMNS) Object.assign(graph, { [name]: next() });
}
