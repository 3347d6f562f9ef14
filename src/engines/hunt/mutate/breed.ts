import type { Lasso } from '../../../kernel/lasso.js';
import { lengthOf } from '../../witness/shrink-lasso.js';
import { leaderOf } from '../aim.js';
import type { SearchSpace } from '../search-space.js';
import { Archive, type Genome } from './genome.js';
import { Mutator } from './mutator.js';

const RANDOM_ONE_IN = 16;
const LONGEST_ENCODED = 200;
const ELITES_CARRIED_OVER = 6;

/** A way to read genomes as attacks. */
export interface GenomeEncoding {
  /** Also keeps the attack if it is the best so far. */
  score(genome: Genome): number;
  /** Genomes that make much the same requests as `lasso`. */
  encode(lasso: Lasso): Genome[];
}

/** Evolves `given` until the record's effort is spent. `varied` says that it was bred on other instances. */
export function breed(space: SearchSpace, encoding: GenomeEncoding, given: Archive, varied: boolean): void {
  const { record } = space;
  const { coin } = record;
  const mutator = new Mutator(coin, space.capacity, space.reach);
  // Scores from another instance mean nothing here, so only the best genomes are carried over, to be scored again.
  const archive = varied ? new Archive() : given;
  const waiting = varied ? given.elites.slice(0, ELITES_CARRIED_OVER).map(({ genome }) => genome) : [];
  if (archive.elites.length === 0) waiting.push(...mutator.textbookAttacks());

  // The best witness may have come from another method or from an adversary.
  const leader = leaderOf(record.finds)?.witness;
  const isBetter = record.bestScore > (archive.elites[0]?.score ?? 0);
  if (leader !== undefined && isBetter && lengthOf(leader) <= LONGEST_ENCODED) waiting.push(...encoding.encode(leader));

  const offspring = (): Genome => {
    const [parent, mate] = [archive.pick(coin), archive.pick(coin)];
    return parent && mate && coin(RANDOM_ONE_IN) > 0 ? mutator.mutate(parent, mate) : mutator.random();
  };
  do {
    const genome = waiting.shift() ?? offspring();
    record.meter.effort += 5;
    archive.add({ genome, score: encoding.score(genome) });
    record.evaluated++;
  } while (!record.isSpent);
  if (varied) for (const elite of archive.elites) given.add(elite);
}
