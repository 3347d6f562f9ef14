import { PlainPageSet, PlainRecencyList } from '../collections.js';
import type { Page, PageSource } from '../page.js';
import { Tag } from './format.js';

const ORDINARY_FIELD = { writable: true, enumerable: true, configurable: true };

/** A fresh copy of the state that a snapshot was taken of, aliasing included. */
export function restore(snapshot: string, page: PageSource): unknown {
  return new Restorer(snapshot, page).value();
}

class Restorer {
  readonly #met: object[] = [];
  #next = 0;

  constructor(
    private readonly snapshot: string,
    private readonly page: PageSource,
  ) {}

  value(): unknown {
    const tag = this.#token();
    switch (tag) {
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.smallNumber:
        return this.#token();
      case Tag.number:
        return Number(this.#text());
      case Tag.bigint:
        return BigInt(this.#text());
      case Tag.string:
        return this.#text();
      case Tag.page:
        return this.page(this.#token());
      case Tag.alias:
        return this.#met[this.#token()];
      default:
        return this.#collection(tag, this.#token());
    }
  }

  #collection(tag: number, length: number): object {
    switch (tag) {
      case Tag.pageSet:
        return this.#pages(PlainPageSet, length);
      case Tag.recencyList:
        return this.#pages(PlainRecencyList, length);
      case Tag.array:
        return this.#fill([] as unknown[], length, (array) => array.push(this.value()));
      case Tag.set:
        return this.#fill(new Set(), length, (set) => set.add(this.value()));
      case Tag.map:
        return this.#fill(new Map(), length / 2, (map) => map.set(this.value(), this.value()));
      default: {
        const empty: Record<string, unknown> = tag === Tag.bareObject ? Object.create(null) : {};
        return this.#fill(empty, length, (object) => {
          const name = this.value() as string;
          // Assigning to this one name would set the prototype.
          if (name === '__proto__') Object.defineProperty(object, name, { ...ORDINARY_FIELD, value: this.value() });
          else object[name] = this.value();
        });
      }
    }
  }
  #pages(Collection: new (pages: Page[]) => object, length: number): object {
    const pages: Page[] = [];
    return this.#fill(new Collection(pages), length, () => pages.push(this.page(this.#token())));
  }

  #fill<Collection extends object>(empty: Collection, items: number, addOne: (into: Collection) => void): Collection {
    this.#met.push(empty);
    for (let item = 0; item < items; item++) addOne(empty);
    return empty;
  }

  #token(): number {
    return this.snapshot.charCodeAt(this.#next++);
  }

  #text(): string {
    const length = this.#token();
    this.#next += length;
    return this.snapshot.slice(this.#next - length, this.#next);
  }
}
