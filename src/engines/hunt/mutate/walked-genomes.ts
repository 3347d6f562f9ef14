import type { Lasso } from '../../../kernel/lasso.js';
import { type Arrival, isRequest } from '../../../kernel/referee.js';
import { shortestPeriod } from '../../witness/shrink-lasso.js';
import type { Arena, Position } from '../arena/arena.js';
import { arrivalsOf, LiteralWalk } from '../arena/literal-walk.js';
import { unlessTooLarge } from '../faults.js';
import { NO_SCORE } from '../search-record.js';
import type { SearchSpace } from '../search-space.js';
import type { Encoding } from './breed.js';
import { type Gene, type Genome, ROLES, type Role, sameGene } from './genome.js';
import { GenomeWalk } from './genome-walk.js';

/** Genomes that read the policy's state as they go. */
export function walkedGenomes(ground: SearchSpace, arena: Arena): Encoding {
  const { strict } = ground.scout.aim;
  const score = (genome: Genome): number =>
    strict ? scoreSequence(ground, arena, genome, strict.length) : scoreLasso(ground, arena, genome);
  return {
    score: (genome) => unlessTooLarge(() => score(genome)) ?? NO_SCORE,
    encode: (lasso) => unlessTooLarge(() => ROLES.map((role) => encode(arena, lasso, role))) ?? [],
  };
}

function scoreLasso(ground: SearchSpace, arena: Arena, { prefix, cycle }: Genome): number {
  const walk = new GenomeWalk(arena);
  const play = (genes: readonly Gene[]): boolean => genes.every((gene) => walk.express(gene));
  if (!play(prefix)) return NO_SCORE;
  const mostSteps = walk.path.length + 32 + 8 * (ground.reach + cycle.length);
  const turnStarts = new Map<Position, number>();
  while (!turnStarts.has(walk.position)) {
    if (walk.path.length > mostSteps) return NO_SCORE;
    turnStarts.set(walk.position, walk.path.length);
    if (!play(cycle)) return NO_SCORE;
  }
  return ground.scoreCycle(arena, walk.path.slice(turnStarts.get(walk.position)));
}

function scoreSequence(ground: SearchSpace, arena: Arena, { prefix, cycle }: Genome, length: number): number {
  const walk = new GenomeWalk(arena);
  for (let time = 0; time < length; time++) walk.express(prefix[time] ?? cycle[(time - prefix.length) % cycle.length]);
  return ground.scorePath(arena, walk.path);
}

function encode(arena: Arena, lasso: Lasso, role: Role): Genome {
  const literal = new LiteralWalk(arena);
  const walk = new GenomeWalk(arena);
  let announced: Gene | undefined;
  const genesFor = (arrivals: readonly Arrival[]): Gene[] =>
    arrivals.flatMap((arrival) => {
      const edge = literal.follow(arrival);
      const gene = walk.geneFor(edge.arrival, role);
      walk.take(edge);
      const whole = { ...(announced ?? gene), promise: gene.promise };
      announced = isRequest(arrival.tag) ? undefined : gene;
      return isRequest(arrival.tag) ? [whole] : [];
    });

  const arrivals = arrivalsOf(arena, lasso);
  if (lasso.cycle.length === 0) return { prefix: [], cycle: genesFor(arrivals.prefix) };
  // Roles settle during the first turn.
  const prefix = genesFor([...arrivals.prefix, ...arrivals.cycle]);
  return { prefix, cycle: shortestPeriod(genesFor(arrivals.cycle), sameGene) };
}
