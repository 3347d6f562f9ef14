import type { Report } from '../../common/progress.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import type { Arena } from './arena/arena.js';
import { enumerate } from './exhaustive/enumerate.js';
import { Layers } from './exhaustive/layers.js';
import { explained, unlessTooLarge } from './faults.js';
import { nextInstance, type SubjectAt } from './instances.js';
import { Meter } from './meter.js';
import { Archive } from './mutate/archive.js';
import { blindGenomes } from './mutate/blind-genomes.js';
import { breed } from './mutate/breed.js';
import { dive } from './mutate/dive.js';
import { walkedGenomes } from './mutate/walked-genomes.js';
import { scoreLiteral } from './score-literal.js';
import { type HuntTarget, SearchRecord } from './search-record.js';
import { SearchSpace } from './search-space.js';
import type { Shard, ShardResult, Work } from './shard.js';

/** When instances vary, each gets a quarter of a shard, halved fewer times than this. */
const INSTANCE_HALVINGS = 4;
const IMMIGRANTS = 6;
const NARROWEST_BEAM = 4;

export async function runShard(
  subjectAt: SubjectAt,
  shard: Shard,
  budget: Budget,
  report: Report,
): Promise<ShardResult> {
  return new ShardRun(subjectAt, shard, budget, report).result();
}

class ShardRun {
  readonly #scout: SearchRecord;
  readonly #archive: Archive;
  #covered?: number;

  constructor(
    private readonly subjectAt: SubjectAt,
    private readonly shard: Shard,
    budget: Budget,
    private readonly report: Report,
  ) {
    const { aim, seed, evals = Infinity, finds, work } = shard;
    this.#scout = new SearchRecord(aim, new Meter(budget), seededCoin(seed), evals, finds);
    this.#archive = new Archive('elites' in work ? work.elites : []);
  }

  async result(): Promise<ShardResult> {
    const scout = this.#scout;
    const { params, vary, effort = Infinity, work } = this.shard;
    let cut: Pick<ShardResult, 'stopped' | 'limit'> = {};
    try {
      do {
        const quarry = vary ? nextInstance(this.subjectAt, params, scout) : { params, subject: this.subjectAt(params) };
        if (scout.finished) break;
        scout.allowance = scout.meter.effort + (vary ? effort / 2 ** (2 + scout.coin(INSTANCE_HALVINGS)) : effort);
        await this.#attack(quarry, work);
      } while (vary && !scout.finished && scout.meter.effort < effort);
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      cut = { stopped: thrown.message, limit: thrown.limit };
    }
    const { finds, evaluated } = scout;
    return { finds, evaluated, elites: this.#archive.elites, covered: this.#covered, ...cut };
  }

  async #attack(quarry: HuntTarget, work: Work): Promise<void> {
    try {
      const ground = new SearchSpace(quarry, this.#scout);
      const { arena } = ground;
      if (work.method === 'given') this.#given(ground, work.lassos);
      else if (work.method === 'property') (await import('./property.js')).testProperty(ground, work.length);
      else if (work.method === 'enumerate') this.#covered = enumerate(ground, work.length, work) ? work.length : 0;
      else if (work.method === 'blind' || arena === undefined) this.#breed(ground);
      else if (work.method === 'walked') this.#breed(ground, arena);
      else if (work.method === 'layers') this.#layers(ground, arena, work.length);
      else if (this.shard.aim.strict) this.#beam(ground, arena, this.shard.aim.strict.length);
      else dive(ground, arena);
    } catch (thrown) {
      throw explained(thrown, quarry, this.#scout.meter.budget, this.shard.vary);
    }
  }

  #given(ground: SearchSpace, lassos: readonly Lasso[]): void {
    const { strict } = this.shard.aim;
    for (const lasso of lassos) {
      if (this.#scout.finished) return;
      const turns = strict ? Math.ceil(strict.length / Math.max(1, lasso.cycle.length)) : 0;
      if (strict) scoreLiteral(ground, { prefix: unroll(lasso, turns).slice(0, strict.length), cycle: [] });
      else
        scoreLiteral(
          ground,
          lasso.cycle.length > 0 ? lasso : { prefix: [], cycle: lasso.prefix },
          lasso.cycle.length > 0,
        );
      this.#scout.evaluated++;
    }
  }

  #breed(ground: SearchSpace, arena?: Arena): void {
    const encoding = arena === undefined ? blindGenomes(ground) : walkedGenomes(ground, arena);
    if (!this.shard.vary) {
      breed(ground, encoding, this.#archive, []);
      return;
    }
    // Scores from another instance mean nothing here.
    const local = new Archive();
    const immigrants = this.#archive.elites.slice(0, IMMIGRANTS).map(({ genome }) => genome);
    breed(ground, encoding, local, immigrants);
    for (const elite of local.elites) this.#archive.add(elite);
  }

  #layers(ground: SearchSpace, arena: Arena, length: number): void {
    const scout = this.#scout;
    const layers = new Layers(ground, arena);
    while (layers.length < length && layers.grow()) {
      this.#covered = layers.length;
      const { ratio: lower, witness } = scout.finds.exact ?? {};
      this.report({ stage: `length ${layers.length} of ${length}`, evaluated: scout.evaluated, lower, witness });
    }
  }

  #beam(ground: SearchSpace, arena: Arena, length: number): void {
    const scout = this.#scout;
    for (let width = NARROWEST_BEAM * 2 ** scout.coin(4); !scout.spent; width *= 2) {
      const layers = new Layers(ground, arena);
      const ratio = Math.max(1, scout.scores.exact) * (0.5 + scout.coin(100) / 100);
      while (layers.length < length && unlessTooLarge(() => layers.grow())) layers.narrow(width, ratio);
    }
  }
}
