import type { Lasso } from '../../../kernel/lasso.js';
import { lengthOf } from '../../witness/shrink-lasso.js';
import { leaderOf } from '../aim.js';
import type { SearchSpace } from '../search-space.js';
import type { Archive } from './archive.js';
import type { Genome } from './genome.js';
import { Mutator } from './mutator.js';

const RANDOM_ONE_IN = 16;
const LONGEST_ENCODED = 200;

/** A way to read genomes as attacks. */
export interface Encoding {
  /** Also offers the attack to the scout. */
  score(genome: Genome): number;
  /** Genomes that play much like `lasso`. */
  encode(lasso: Lasso): Genome[];
}

/** Evolves the archive until the scout's allowance is spent. `immigrants` are tried first. */
export function breed(ground: SearchSpace, encoding: Encoding, archive: Archive, immigrants: readonly Genome[]): void {
  const { scout } = ground;
  const { coin } = scout;
  const mutator = new Mutator(coin, ground.capacity, ground.reach);
  const waiting = [...immigrants, ...(archive.elites.length === 0 ? mutator.classics() : [])];

  // The best witness may have come from another method or from an adversary.
  const leader = leaderOf(scout.finds)?.witness;
  const isNews = scout.record > (archive.elites[0]?.score ?? 0);
  if (leader !== undefined && isNews && lengthOf(leader) <= LONGEST_ENCODED) waiting.push(...encoding.encode(leader));

  const offspring = (): Genome => {
    const [parent, mate] = [archive.pick(coin), archive.pick(coin)];
    return parent && mate && coin(RANDOM_ONE_IN) > 0 ? mutator.mutate(parent, mate) : mutator.random();
  };
  do {
    const genome = waiting.shift() ?? offspring();
    scout.meter.effort += 5;
    archive.add({ genome, score: encoding.score(genome) });
    scout.evaluated++;
  } while (!scout.spent);
}
