import { writtenOut } from '../../../common/notation/lasso-formula.js';
import { PolicyFault } from '../../../kernel/errors.js';
import type { Lasso } from '../../../kernel/lasso.js';
import { formatRatio } from '../../../kernel/ratio.js';
import { leaderOf } from '../aim.js';
import { searchBestFirst } from '../best-first-search.js';
import { unlessTooLarge } from '../faults.js';
import { blindGenomes } from '../mutate/blind-genomes.js';
import { breed } from '../mutate/breed.js';
import { Archive } from '../mutate/genome.js';
import { walkedGenomes } from '../mutate/walked-genomes.js';
import { type HuntTarget, SearchRecord } from '../search-record.js';
import { SearchSpace } from '../search-space.js';
import type { ShardWork } from '../shard.js';
import type { Family } from './family.js';
import type { FamilyArchive } from './family-archive.js';
import { FamilySearch, MOST_PASSED_ON } from './family-search.js';
import { familyOf } from './generalise.js';
import { FamilyScorer } from './score-family.js';
import { SMALL_SIZES, sampledIfRandomized, sizeOf } from './sizes.js';
import { lassoOf, spellFamily } from './spell-family.js';

/**
 * One shard's work on families. `sizes` ascend to the instance that is hunted.
 *
 * New families have three sources, none of which knows any policy: a witness from a small cache, cut into runs that are
 * guessed to grow with k (generalise.ts), runs that watch what the policy holds (watched-runs.ts), and random changes
 * to the best families (family-mutator.ts). Only what is measured at the last size is reported.
 */
export function searchFamilies(
  sizes: readonly HuntTarget[],
  work: ShardWork,
  archive: FamilyArchive,
  record: SearchRecord,
): void {
  const targets = sampledIfRandomized(sizes, record.meter.budget);
  const search = new FamilySearch(targets, archive, record);
  if (work.method === 'largest') for (const family of work.tried) search.adopt(family, targets.length - 1);
  else if (work.method === 'families' || targets.length === 1) search.breed();
  else {
    const level = record.coin(Math.min(SMALL_SIZES, targets.length - 1));
    const known = archive.measured(sizeOf(targets[level]), 'exact')?.family;
    const found = huntSmaller(targets[level], known, record);
    const family = found && familyOf(found, search.divisor());
    if (family) search.adopt(family, level);
  }
}

/** Hunts a small cache by the other methods, from the best family that is known there. */
function huntSmaller(target: HuntTarget, known: Family | undefined, outer: SearchRecord): Lasso | undefined {
  const record = new SearchRecord({}, outer.meter, outer.coin, outer.evalsLeft - 1, {});
  record.effortLimit = outer.effortLimit;
  if (record.isFinished) return undefined;
  try {
    if (known !== undefined) startFrom(known, target, record);
    unlessTooLarge(() => {
      const space = new SearchSpace(target, record);
      const { graph } = space;
      if (graph === undefined || record.coin(8) === 0) breed(space, blindGenomes(space), new Archive(), false);
      else if (record.coin(4) === 0) breed(space, walkedGenomes(space, graph), new Archive(), false);
      else searchBestFirst(space, graph);
    });
  } catch (thrown) {
    // A policy need not work at a size that nobody asked about.
    if (!(thrown instanceof PolicyFault)) throw thrown;
  } finally {
    outer.evaluated += record.evaluated;
  }
  return leaderOf(record.finds)?.witness;
}

function startFrom(family: Family, target: HuntTarget, record: SearchRecord): void {
  const spelled = spellFamily(family, target.subject.model);
  const witness = spelled && writtenOut(lassoOf(spelled), MOST_PASSED_ON);
  const value = witness && new FamilyScorer(target, record).measure(lassoOf(spelled));
  if (value?.exact) record.keep('exact', { params: target.params, witness, ratio: formatRatio(value.ratio) });
}
