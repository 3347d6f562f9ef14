import { LimitReached } from '../../kernel/errors.js';

/** Numbers things in the order in which they are first met. A loop over `items` also visits those added on the way. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  readonly #numbers = new Map<string, number>();

  /** `what` names the things in the message for there being over `most`. */
  constructor(
    private readonly what: string,
    private readonly most: number,
  ) {}

  numberOf(key: string, make: () => Item): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      if (this.items.length === this.most) throw new LimitReached('size', `there are over ${this.most} ${this.what}`);
      number = this.items.push(make()) - 1;
      this.#numbers.set(key, number);
    }
    return number;
  }
}
