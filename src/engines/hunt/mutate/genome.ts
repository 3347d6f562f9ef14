import { z } from 'zod';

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

export function sameGene(left: Gene, right: Gene): boolean {
  return left.role === right.role && left.index === right.index && left.promise === right.promise;
}
