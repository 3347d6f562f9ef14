import type { Coin } from '../../../kernel/referee.js';
import { type Gene, type Genome, ROLES, type Role } from './genome.js';

const PROMISES = 8;

/** Makes random genomes, and random changes to them. */
export class Mutator {
  readonly #longest: number;

  constructor(
    private readonly coin: Coin,
    private readonly capacity: number,
    private readonly reach: number,
  ) {
    this.#longest = 32 + 6 * reach;
  }

  /** Always ask for what is missing, or loop over one request more than the policy can hold. */
  textbookAttacks(): Genome[] {
    const genes: Gene[] = [
      { role: 'absent', index: 0, promise: 0 },
      { role: 'rank', index: this.capacity, promise: 0 },
    ];
    return genes.map((gene) => ({ prefix: [], cycle: [gene] }));
  }

  random(): Genome {
    const role = this.#role();
    return { prefix: [], cycle: Array.from({ length: 1 + this.coin(4) }, () => this.#gene(role)) };
  }

  mutate(parent: Genome, mate: Genome): Genome {
    let { prefix, cycle } = parent;
    do {
      const choice = this.coin(16);
      if (choice === 0) prefix = this.#edit(prefix, mate.cycle);
      else if (choice === 1) prefix = this.#newPrefix(prefix, cycle, mate);
      else cycle = this.#edit(cycle, mate.cycle);
    } while (this.coin(2) === 0);
    return {
      prefix: prefix.slice(0, this.#longest),
      cycle: cycle.length === 0 ? parent.cycle : cycle.slice(0, this.#longest),
    };
  }

  /** Some bad cycles start only from a special state, which another genome's cycle often leads to. */
  #newPrefix(prefix: Gene[], cycle: Gene[], mate: Genome): Gene[] {
    const setUp = repeated(this.coin(2) === 0 ? mate.cycle : this.random().cycle, 1 + this.coin(this.reach));
    return [[], setUp, [...prefix, ...setUp], [...prefix, ...cycle]][this.coin(4)];
  }

  #edit(genes: readonly Gene[], donor: readonly Gene[]): Gene[] {
    const { coin } = this;
    const start = coin(Math.max(1, genes.length));
    const role = genes.length > 0 && coin(4) > 0 ? genes[start].role : this.#role();
    const stretch = genes.slice(start, start + 1 + coin(1 + coin(4)));
    const spliced = (removed: number, added: readonly Gene[]): Gene[] => genes.toSpliced(start, removed, ...added);
    const donated = coin(donor.length);
    const edits = [
      () => spliced(1, [this.#gene(role)]),
      () => spliced(0, [this.#gene(role)]),
      () => spliced(stretch.length, []),
      () => spliced(0, stretch),
      () => spliced(0, repeated(stretch, 1 + coin(this.capacity + 1))),
      () => spliced(0, repeated([this.#gene(role)], 1 + coin(this.capacity + 1))),
      () => spliced(stretch.length, this.#nudged(stretch)),
      () => spliced(stretch.length, stretch.toReversed()),
      () => spliced(coin(genes.length + 1), donor.slice(donated, donated + 1 + coin(donor.length))),
      () => [...genes.slice(start), ...genes.slice(0, start)],
    ];
    return edits[coin(edits.length)]();
  }

  #nudged(genes: readonly Gene[]): Gene[] {
    const shift = this.coin(2) === 0 ? 1 : -1;
    return genes.map((gene) => ({ ...gene, index: Math.max(0, gene.index + shift) }));
  }

  #role(): Role {
    return ROLES[this.coin(ROLES.length)];
  }

  #gene(role: Role): Gene {
    const promise = this.coin(8) === 0 ? this.coin(PROMISES) : 0;
    return { role, index: this.#index(role), promise };
  }

  /** Favours the first and last places of a cache, where policies usually insert and evict. */
  #index(role: Role): number {
    const { coin, capacity, reach } = this;
    const choice = coin(4);
    if (choice === 0 || (role === 'absent' && choice < 3)) return coin(1 + coin(3));
    if (choice === 1) return Math.max(0, capacity + 1 - coin(4));
    return coin(choice === 2 ? Math.min(reach, capacity + 1) : reach);
  }
}

function repeated(genes: readonly Gene[], times: number): Gene[] {
  return Array.from({ length: times }, () => genes).flat();
}
