import type { Lasso } from '../../../kernel/lasso.js';
import type { Symmetry } from '../../../kernel/symmetry.js';
import { scoreLiteral } from '../score-literal.js';
import { NO_SCORE } from '../search-record.js';
import type { SearchSpace } from '../search-space.js';
import type { Encoding } from './breed.js';
import type { Gene, Genome } from './genome.js';

/**
 * Genomes that unroll without a look at the policy, for states that are unseen or never come back.
 * A slot is then a literal request, and the absent requests are guessed to be the least recent.
 */
export function blindGenomes(ground: SearchSpace): Encoding {
  return {
    score(genome) {
      const lasso = unrollGenome(ground, genome);
      return lasso === undefined ? NO_SCORE : scoreLiteral(ground, lasso);
    },
    encode({ prefix, cycle }) {
      const genes = (requests: number[]): Gene[] => requests.map((index) => ({ role: 'slot', index, promise: 0 }));
      return [
        cycle.length === 0 ? { prefix: [], cycle: genes(prefix) } : { prefix: genes(prefix), cycle: genes(cycle) },
      ];
    },
  };
}

function unrollGenome({ quarry, scout, capacity, reach }: SearchSpace, { prefix, cycle }: Genome): Lasso | undefined {
  const requests: number[] = [];
  let recent: number[] = [];
  const express = (gene: Gene): void => {
    const request = requestFor(gene, recent, capacity, quarry.subject.model.symmetry);
    recent = [request, ...recent.filter((other) => other !== request)];
    requests.push(request);
    scout.meter.tick();
  };

  const { strict } = scout.aim;
  if (strict !== undefined) {
    for (let time = 0; time < strict.length; time++)
      express(prefix[time] ?? cycle[(time - prefix.length) % cycle.length]);
    return { prefix: requests, cycle: [] };
  }
  prefix.forEach(express);
  const longest = prefix.length + 16 + 4 * (reach + cycle.length);
  const turnStarts = new Map<string, number>();
  while (!turnStarts.has(recent.join())) {
    if (requests.length > longest) return undefined;
    turnStarts.set(recent.join(), requests.length);
    cycle.forEach(express);
  }
  const cycleStart = turnStarts.get(recent.join());
  return { prefix: requests.slice(0, cycleStart), cycle: requests.slice(cycleStart) };
}

function requestFor({ role, index }: Gene, recent: readonly number[], capacity: number, symmetry: Symmetry): number {
  if (role === 'slot') return index % symmetry.size;
  const rank = role === 'rank' ? index : capacity + index;
  if (rank < recent.length) return recent[rank];
  const unused = symmetry.candidates(recent).filter((request) => !recent.includes(request));
  return unused.length === 0 ? recent[recent.length - 1] : unused[(rank - recent.length) % unused.length];
}
