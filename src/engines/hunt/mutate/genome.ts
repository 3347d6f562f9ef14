import { z } from 'zod';
import type { Coin } from '../../../kernel/referee.js';
import { TOLERANCE } from '../search-record.js';

const NICHES_PER_DOUBLING = 2;

/**
 * A gene picks the next request by its role and not by its number, so a short genome can unroll to a long
 * literal cycle. `slot` is a place in the policy's canonical state, `rank` counts back through the latest
 * distinct requests, and `absent` does the same among those that the policy does not hold.
 * An index past the end picks a new request.
 */
export const ROLES = ['slot', 'rank', 'absent'] as const;

const geneSchema = z.object({
  role: z.enum(ROLES),
  index: z.int().min(0),
  /** Which of the promises open to the adversary goes with it. Most referees offer only one. */
  promise: z.int().min(0),
});

const genomeSchema = z.object({ prefix: z.array(geneSchema), cycle: z.array(geneSchema).min(1) });

export const eliteSchema = z.object({ genome: genomeSchema, score: z.number() });

export type Gene = z.infer<typeof geneSchema>;
export type Role = Gene['role'];
export type Genome = z.infer<typeof genomeSchema>;
export type Elite = z.infer<typeof eliteSchema>;

/** The gene that makes the request at `time`, as the cycle repeats after the prefix. */
export function geneAt({ prefix, cycle }: Genome, time: number): Gene {
  return prefix[time] ?? cycle[(time - prefix.length) % cycle.length];
}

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

  /** A tie goes to the newcomer, so that the population can cross a plateau of equal scores. */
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
