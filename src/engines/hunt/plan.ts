import type { Subject } from '../../kernel/model.js';
import type { Elite } from './mutate/genome.js';
import type { HuntSettings } from './settings.js';
import type { Shard, ShardWork } from './shard.js';

/** Shards start small, so that an easy bound is refuted at once. They then grow, so that a long hunt searches deep. */
const FIRST_EFFORT = 20_000;
const EFFORT_GROWTH = 1.2;
const EFFORT_STEP = 25_000;
const MOST_EFFORT = 3_000_000;
const SEQUENCES_PER_PART = 2000;
const MOST_PARTS = 4096;

type Method = ShardWork['method'];

/** What the next shard takes over from earlier ones. */
export interface SearchHistory {
  /** The method that last raised the ratio. */
  readonly winner?: Method;
  readonly elites: Readonly<Record<'walked' | 'blind', Elite[]>>;
}

type ShardPlan = Pick<Shard, 'work' | 'effort'>;

/** The work of each shard in turn. It ends only if the hunt is exhaustive up to a length. */
export function* plan(settings: HuntSettings, subject: Subject): Generator<(history: SearchHistory) => ShardPlan> {
  const { strategy = 'mutate', start = [], length } = settings;
  const lassos = start.filter(({ prefix, cycle }) => prefix.length + cycle.length > 0);
  if (lassos.length > 0) yield () => ({ work: { method: 'given', lassos }, effort: 0 });
  if (strategy === 'exhaustive') {
    for (const work of enumeration(settings, subject)) yield () => ({ work });
    return;
  }
  for (let index = 0; ; index++) {
    const effort = Math.round(Math.min(MOST_EFFORT, EFFORT_STEP * (index + 1), FIRST_EFFORT * EFFORT_GROWTH ** index));
    if (strategy === 'property') yield () => ({ work: { method: 'property', length }, effort });
    else yield (history) => ({ work: mutation(subject, index, history), effort });
  }
}

/** No method suits every policy, so they take turns, and the latest to succeed gets more of them. */
function mutation(subject: Subject, index: number, { winner, elites }: SearchHistory): ShardWork {
  const turns = ['walked', 'best-first', 'blind', 'best-first', 'walked', 'best-first', winner, winner] as const;
  const turn = index % turns.length;
  // If the policy's state never repeats, as when it holds a clock, only blind genomes can find a cycle.
  const closesCycles = winner !== 'blind' || elites.walked.some(({ score }) => score > 0);
  const method = subject.referee === undefined || (!closesCycles && turn > 1) ? 'blind' : turns[turn];
  return method === 'walked' || method === 'blind' ? { method, elites: elites[method] } : { method: 'best-first' };
}

function* enumeration({ strict, length: longest = Infinity }: HuntSettings, subject: Subject): Generator<ShardWork> {
  // Merging equal states saves far more than workers could, and it needs all of them in one place.
  if (strict && subject.referee !== undefined) {
    yield { method: 'breadth-first', length: longest };
    return;
  }
  const { symmetry } = subject.model;
  const branching = Math.min(symmetry.size, symmetry.candidates([]).length + 2);
  for (let length = 1; length <= longest; length++) {
    const parts = Math.min(MOST_PARTS, Math.ceil(branching ** length / SEQUENCES_PER_PART));
    for (let part = 0; part < parts; part++) yield { method: 'enumerate', length, part, parts };
  }
}
