import { ResourceBudget } from '../../dist/src/common/resource-budget.js';
import { seededCoin } from '../../dist/src/common/seeded-coin.js';
import { readBound } from '../../dist/src/kernel/expression/evaluate.js';
import { onlineCost } from '../../dist/src/kernel/replay/online-cost.js';
import { findPolicy } from '../../dist/src/registry/policies.js';
import { huntHere } from '../../dist/src/settle/hunt.js';

const SEEDS = 10;
const SECONDS = 10;
const SAMPLED_SEQUENCES = 200_000;

/** Each with its competitive ratio. 1000 stands for an infinite one. */
const CASES = [
  ['paging/lru', { k: 24 }, '24'],
  ['paging/fifo', { k: 12, s: 6 }, '12/7'],
  ['paging/clock', { k: 8 }, '15'],
  ['paging/sieve', { k: 8 }, '1000'],
  ['paging/plru', { k: 8 }, '1000'],
  ['paging/2q', { k: 6 }, '1000'],
  ['paging/arc', { k: 4 }, '5'],
  ['paging/lru-lookahead', { k: 7, l: 3 }, '4'],
  ['paging/lru-blocked', { k: 6, l: 2 }, '5'],
  ['paging/marking', { k: 4 }, '19/6'],
  ['reordering/greedy', { k: 1, r: 5 }, '2'],
  ['reordering/greedy-lru', { k: 3, r: 3 }, '4'],
  ['reordering/shortest-path', { k: 1, r: 4 }, '3'],
  ['reordering/lru', { k: 4, r: 4 }, '8'],
  ['checkpoint/halfway', { k: 1, m: 64 }, '68/5'],
  ['checkpoint/follow', { k: 2, m: 16 }, '6'],
];

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Sequences of `length` requests on at most `pages` pages, up to renaming. */
function canonicalCount(length, pages, used = 0) {
  if (length === 0) return 1;
  const withNewPage = used < pages ? canonicalCount(length - 1, pages, used + 1) : 0;
  return withNewPage + (used === 0 ? 0 : used * canonicalCount(length - 1, pages, used));
}

async function exhaustive() {
  const [params, length] = [{ k: 3, pages: 5 }, 14];
  const { subject } = await findPolicy('paging/fifo');
  const budget = new ResourceBudget();
  const began = processorSeconds();
  await huntHere(subject, params, { seed: 1, strategy: 'exhaustive', strict: true, length }, budget);
  const ours = processorSeconds() - began;

  const [fifo, coin] = [subject(params), seededCoin(1)];
  const sample = Array.from({ length: SAMPLED_SEQUENCES }, () => Array.from({ length }, () => coin(params.pages)));
  const sampleBegan = processorSeconds();
  for (const sequence of sample) onlineCost(fifo, sequence, budget).div(fifo.model.optimum(sequence, budget).upper);
  const plain = ((processorSeconds() - sampleBegan) / sample.length) * canonicalCount(length, params.pages);
  return {
    work: 'Exhaustive hunt, FIFO at k = 3 on 5 pages, length 14',
    beside: `simulating each canonical sequence from scratch (timed on ${SAMPLED_SEQUENCES} and scaled up)`,
    figure: `${Math.round(plain / ours)} times faster`,
    target: '100 times faster',
    met: plain >= 100 * ours,
  };
}

/** The processor time that a hunt takes to reach the ratio, shrinking included, or undefined if it does not. */
async function secondsToReach([policy, params, atLeast], settings, seconds) {
  const { subject } = await findPolicy(policy);
  const began = processorSeconds();
  let looks = 0;
  const interrupted = () => ++looks % 16 === 0 && processorSeconds() - began > seconds;
  const statementAt = (instance) => ({ subject: subject(instance), atLeast: readBound(atLeast, instance) });
  const budget = new ResourceBudget({ interrupted });
  const { stopped } = await huntHere(subject, params, settings, budget, undefined, statementAt);
  return stopped === undefined ? processorSeconds() - began : undefined;
}

async function mutation() {
  const reached = { mutate: [], property: [] };
  for (const each of CASES) {
    const counts = { mutate: 0, property: 0 };
    for (let seed = 1; seed <= SEEDS; seed++) {
      const seconds = await secondsToReach(each, { seed }, SECONDS);
      if (seconds !== undefined) counts.mutate++;
      if (await secondsToReach(each, { seed, strategy: 'property' }, seconds ?? SECONDS)) counts.property++;
    }
    reached.mutate.push(counts.mutate);
    reached.property.push(counts.property);
  }
  const [ours, theirs] = Object.values(reached).map((counts) => counts.reduce((sum, count) => sum + count));
  const fewest = Math.min(...reached.mutate);
  return {
    work: `Mutation hunt for the exact ratio, ${CASES.length} policies with ${SEEDS} seeds each`,
    beside: "fast-check's random sequences, given the same time",
    figure: `${ours} runs reach it (at least ${fewest} for each policy), against ${theirs}`,
    target: `9 seeds in 10 for each policy, within ${SECONDS} s`,
    met: fewest >= 0.9 * SEEDS,
  };
}

export default async () => [await exhaustive(), await mutation()];
