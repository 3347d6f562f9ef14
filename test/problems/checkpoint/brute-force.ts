// The rules of Bern et al., section 1, with nothing shared with the code under test: any number of
// moves, then an excursion. A configuration lists its servers in any order.
export interface Setting {
  servers: number;
  m: number;
  topology: string;
  mayFork: boolean;
}

/** By the sorted positions, joined with commas: the least cost of ending there. */
export type Costs = Map<string, number>;

export const keyOf = (positions: readonly number[]) => positions.toSorted((left, right) => left - right).join();
export const positionsOf = (key: string) => key.split(',').map(Number);

export function startingAt(positions: readonly number[]): Costs {
  return new Map([[keyOf(positions), 0]]);
}

function singleMoves({ m, topology, mayFork }: Setting, positions: number[]): [string, number][] {
  return positions.flatMap((position, server) => {
    const moves: [number, number][] = [];
    if (topology === 'circle' || position + 1 < m) moves.push([(position + 1) % m, 1]);
    if (topology !== 'circle') moves.push([0, 0]);
    if (mayFork) for (const other of positions) moves.push([other, 0]);
    return moves.map(([target, price]): [string, number] => [keyOf(positions.with(server, target)), price]);
  });
}

export function afterAnyMoves(setting: Setting, before: Costs): Costs {
  const costs = new Map(before);
  const queue = [...costs.keys()];
  for (const key of queue) {
    for (const [next, price] of singleMoves(setting, positionsOf(key))) {
      const cost = (costs.get(key) as number) + price;
      if (cost >= (costs.get(next) ?? Infinity)) continue;
      costs.set(next, cost);
      queue.push(next);
    }
  }
  return costs;
}

export function afterRequest(setting: Setting, before: Costs, request: number): Costs {
  const costs: Costs = new Map();
  for (const [key, cost] of afterAnyMoves(setting, before)) {
    const positions = [...positionsOf(key), ...(setting.topology === 'anchored' ? [0] : [])];
    for (let back = 0; back < setting.m; back++) {
      const position = setting.topology === 'circle' ? (request - back + setting.m) % setting.m : request - back;
      if (!positions.includes(position)) continue;
      costs.set(key, cost + 1 + back);
      break;
    }
  }
  return costs;
}

export function bruteForce(setting: Setting, sequence: readonly number[]): number {
  let costs = startingAt(new Array(setting.servers).fill(0));
  for (const request of sequence) costs = afterRequest(setting, costs, request);
  return Math.min(...costs.values());
}
