export const ABSENT = -1;

const GOLDEN_RATIO = 0x9e3779b1;
const FREE = 0;

/** Linear probing over pairs of cells, an id above 0 and then its place. At most a quarter of the pairs are in use. */
export class HashedIds {
  #cells = new Int32Array(16);
  #size = 0;

  get(id: number): number {
    const cell = this.#cellOf(id);
    return this.#cells[cell] === FREE ? ABSENT : this.#cells[cell + 1];
  }

  set(id: number, place: number): void {
    const cell = this.#cellOf(id);
    if (this.#cells[cell] === FREE) this.#size++;
    this.#cells[cell] = id;
    this.#cells[cell + 1] = place;
    if (8 * this.#size > this.#cells.length) this.#grow();
  }

  /** Moves later pairs back into the gap, so that no probe stops short of them. */
  delete(id: number): void {
    const cells = this.#cells;
    const mask = cells.length - 1;
    let gap = this.#cellOf(id);
    for (let cell = (gap + 2) & mask; cells[cell] !== FREE; cell = (cell + 2) & mask) {
      const displacement = (cell - this.#homeOf(cells[cell])) & mask;
      if (displacement < ((cell - gap) & mask)) continue;
      cells[gap] = cells[cell];
      cells[gap + 1] = cells[cell + 1];
      gap = cell;
    }
    cells[gap] = FREE;
    this.#size--;
  }

  visitAll(visit: (id: number, place: number) => void): void {
    const cells = this.#cells;
    for (let cell = 0; cell < cells.length; cell += 2) if (cells[cell] !== FREE) visit(cells[cell], cells[cell + 1]);
  }

  /** Where the id is, or the free cell where it would go. */
  #cellOf(id: number): number {
    const cells = this.#cells;
    let cell = this.#homeOf(id);
    while (cells[cell] !== id && cells[cell] !== FREE) cell = (cell + 2) & (cells.length - 1);
    return cell;
  }

  #homeOf(id: number): number {
    return (Math.imul(id, GOLDEN_RATIO) >>> Math.clz32(this.#cells.length - 1)) & ~1;
  }

  #grow(): void {
    const old = this.#cells;
    this.#cells = new Int32Array(2 * old.length);
    this.#size = 0;
    for (let cell = 0; cell < old.length; cell += 2) if (old[cell] !== FREE) this.set(old[cell], old[cell + 1]);
  }
}
