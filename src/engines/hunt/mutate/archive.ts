import type { Coin } from '../../../kernel/referee.js';
import { TOLERANCE } from '../search-record.js';
import type { Elite, Genome } from './genome.js';

const NICHES_PER_DOUBLING = 2;

/** The best genome of each length and role, which keeps a population diverse. */
export class Archive {
  readonly #niches = new Map<string, Elite>();
  #ranked?: Elite[];

  constructor(elites: readonly Elite[] = []) {
    for (const elite of elites) this.add(elite);
  }

  /** Best first. */
  get elites(): Elite[] {
    this.#ranked ??= [...this.#niches.values()].sort((left, right) => right.score - left.score);
    return this.#ranked;
  }

  /** A tie goes to the newcomer, so that the population drifts across plateaus. */
  add(elite: Elite): void {
    const niche = nicheOf(elite.genome);
    if (elite.score < (this.#niches.get(niche)?.score ?? 0) - TOLERANCE) return;
    this.#niches.set(niche, elite);
    this.#ranked = undefined;
  }

  /** Favours the better ones. */
  pick(coin: Coin): Genome | undefined {
    const { elites } = this;
    return elites.length === 0 ? undefined : elites[coin(1 + coin(elites.length))].genome;
  }
}

function nicheOf({ cycle }: Genome): string {
  return `${cycle[0].role} ${Math.round(NICHES_PER_DOUBLING * Math.log2(cycle.length))}`;
}
