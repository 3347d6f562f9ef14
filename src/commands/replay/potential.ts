import Fraction from 'fraction.js';
import { formatCost } from '../../common/numbers.js';
import { parseEvidence } from '../../io/saved/saved-file.js';
import { InputError } from '../../kernel/errors.js';
import { potentialTableSchema } from '../../kernel/evidence.js';
import { defineTask } from '../../runtime/job.js';
import { checkStatedUpper } from '../../settle/saved-entry.js';
import { potentialAlong } from './potential-along.js';
import { openSource, savedSourceSchema, TURNS } from './replay-source.js';

/** Exact numbers in users' units. The proof says that `online + change <= ratio * offline`. */
export type PotentialStep = Readonly<Record<'online' | 'offline' | 'before' | 'after' | 'change', string>>;

export interface PotentialTrack {
  readonly ratio: string;
  /** One for each request. Absent if the potential speaks of something other than these two sides. */
  readonly steps?: readonly PotentialStep[];
}

/** Checks an entry's proof, and follows its potential along the witness. */
export default defineTask({
  name: 'commands/replay/potential',
  input: savedSourceSchema,
  async run(source, { budget }): Promise<PotentialTrack> {
    const { entry, statement } = await openSource(source);
    const potential = parseEvidence(potentialTableSchema, entry.potential, source.file);

    const checked = statement && checkStatedUpper(statement, entry, budget);
    if (statement === undefined || checked === undefined) throw new InputError(`${source.file} holds no proof`);

    const { subject, versus } = statement;
    const { ratio, adversary } = potential;
    if (adversary === 'adaptive' || versus !== undefined || !entry.witness?.cycle.length) return { ratio };
    const shown = (cost: Fraction | number): string => formatCost(cost, subject.model);
    const steps = potentialAlong(checked, new Fraction(ratio), entry.witness, TURNS, budget).map(
      ({ online, offline, before, after }) => ({
        online: shown(online),
        offline: shown(offline),
        before: shown(before),
        after: shown(after),
        change: shown(after.sub(before)),
      }),
    );
    return { ratio, steps };
  },
});
