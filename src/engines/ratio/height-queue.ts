import TinyQueue from 'tinyqueue';

interface Level {
  readonly height: number;
  readonly nodes: number[];
  taken: number;
}

/** Nodes by height: the highest first, and the earliest among equals. Heights are few and nodes many. */
export class HeightQueue {
  readonly #levels = new Map<number, Level>();
  readonly #order = new TinyQueue<Level>([], (left, right) => right.height - left.height);

  /** The height with which the next node was added, or undefined if there is none. */
  get top(): number | undefined {
    return this.#order.peek()?.height;
  }

  add(node: number, height: number): void {
    const level = this.#levels.get(height);
    if (level !== undefined) {
      level.nodes.push(node);
      return;
    }
    const first = { height, nodes: [node], taken: 0 };
    this.#levels.set(height, first);
    this.#order.push(first);
  }

  /** There must be a node. */
  take(): number {
    const level = this.#order.data[0];
    const node = level.nodes[level.taken++];
    if (level.taken === level.nodes.length) {
      this.#order.pop();
      this.#levels.delete(level.height);
    }
    return node;
  }
}
