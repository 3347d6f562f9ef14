import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { solve } from '../../src/commands/game/command.js';
import { repliesMade } from '../../src/commands/play/attack-play.js';
import { BestExpectations } from '../../src/commands/play/best-expectations.js';
import { SourceOpponent } from '../../src/commands/play/source-opponent.js';
import { playSwapped } from '../../src/commands/play/swapped-play.js';
import { playTyped } from '../../src/commands/play/typed-play.js';
import { openReplay } from '../../src/commands/replay/replay.js';
import { checkClaimPart } from '../../src/commands/verify/command.js';
import { writeSaved } from '../../src/io/saved/saved-file.js';
import { savedGame } from '../../src/registry/saved-statement.js';
import { scratch } from '../support/cli.js';
import { subjectOf, unlimited } from '../support/subjects.js';

const context = { budget: unlimited, report() {} };

async function saved(entry) {
  const file = join(scratch(), 'evidence.json');
  await writeSaved(file, [entry]);
  return { file, index: 0 };
}

const solved = async (spec) => (await solve.run({ spec, save: true }, context)).entry;
const certificate = (name) => JSON.parse(readFileSync(`proofs/certificates/${name}`, 'utf8')).entries[0];

/** It has steps in Replay, and Enter there starts a game. */
async function opened(source) {
  const replayed = await openReplay.run({ ...source, seed: 1 }, context);
  expect(replayed.story.frames.length).toBeGreaterThan(0);
  if (replayed.side === 'adversary') {
    expect((await playTyped.run({ ...source, typed: '' }, context)).rounds).toBeGreaterThan(0);
    return replayed;
  }
  const choices = [];
  const play = () => playSwapped.run({ ...source, choices, hint: true, rounds: 6 }, context);
  let played = await play();
  for (; played.hint !== undefined; played = await play()) choices.push(played.hint.reply);
  expect([played.review.outcome, played.review.round]).toEqual(['reached', undefined]);
  return replayed;
}

test.each(readdirSync('proofs/certificates'))('the certificate %s opens', async (name) => {
  await opened({ file: `proofs/certificates/${name}`, index: 0 });
});

test.each([
  [{ problem: 'paging', params: { k: 2 } }, 'in the long run this adversary forces 2 on every deterministic policy'],
  [
    { problem: 'paging', params: { k: 2, pages: 3 }, randomized: true },
    'forces 3/2 on every policy, even a randomized',
  ],
  [{ problem: 'paging', params: { k: 2 }, adversary: 'classic/cruel' }, 'classic/cruel forces 2'],
  [{ problem: 'paging', params: { k: 2 }, adversary: 'classic/uniform' }, 'classic/uniform forces 3/2'],
  [{ problem: 'paging', params: { k: 2 }, adversary: 'classic/cycle' }, 'classic/cycle forces 1'],
  [{ problem: 'ski-rental', params: { B: 3 }, strict: true }, 'forces a strict 5/3'],
  [{ problem: 'ski-rental', params: { B: 3 }, additive: '1' }, 'a strict 4/3 with additive constant 1'],
  [{ problem: 'ski-rental', params: { B: 2 }, strict: true, randomized: true }, 'source forces a strict 4/3'],
  [{ problem: 'matching', params: { n: 2 }, strict: true, randomized: true }, 'source forces a strict 4/3'],
  [{ problem: 'ski-rental', params: { B: 4, predicted: true }, strict: true, robust: '2' }, 'at robustness 2'],
  [{ problem: 'ski-rental', params: { B: 4, predicted: true }, strict: true, robust: '3/2' }, 'lets no policy keep'],
])('the game %j opens, and so does its defence alone', async (spec, says) => {
  const entry = await solved(spec);
  const { side, caption } = await opened(await saved(entry));
  expect([side, caption[0]]).toEqual(['policy', expect.stringContaining(says)]);
  if ((entry.defence ?? entry.randomizedDefence) === undefined) return;
  const { attack, attackRatio, source, orders, spread, player, optimum, ...defence } = entry;
  expect((await opened(await saved({ ...defence, lower: '0' }))).side).toBe('adversary');
});

test('an adversary that does not force what its file says is refused', async () => {
  const source = await saved({ ...(await solved({ problem: 'paging', params: { k: 2 } })), lower: '3' });
  await expect(openReplay.run({ ...source, seed: 1 }, context)).rejects.toThrow("the adversary's strategy");
});

test('an upper bound with no witness opens on an example, which is not called a witness', async () => {
  const { witness, ...proof } = certificate('marking.json');
  const { caption, measured, hasPotential } = await opened(await saved({ ...proof, lower: '0' }));
  expect([caption[0], measured, hasPotential]).toEqual(['The file has no witness.', undefined, true]);
});

test('a witness that is only a formula is stepped through and measured in a small cache', async () => {
  const { params } = await subjectOf('paging/fifo', { k: 60_000 });
  const formula = { prefix: '', cycle: '0..k' };
  const entry = { kind: 'witness', problem: 'paging', policy: 'paging/fifo', params, lower: '60000', formula };
  const { caption, measured, story } = await opened(await saved(entry));
  expect([caption[0], measured.ratio]).toEqual([expect.stringContaining('k=4'), '4']);
  expect(story.witness.cycle).toEqual([0, 1, 2, 3, 4]);
});

test('against a random source, the best replies are valued by their expected cost', async () => {
  const entry = await solved({ problem: 'paging', params: { k: 2 }, adversary: 'classic/uniform' });
  const { model } = await subjectOf('paging/lru', { k: 2 });
  const draw = { request: 0, state: 0, real: [0, 1, 2] };
  // From an empty cache, on three pages: a fault, then one with chance 2/3, then one with chance 1/3 or 2/3.
  const expected = new Fraction(1).add(2, 3).add(new Fraction(2, 3).mul(1, 3)).add(new Fraction(1, 3).mul(2, 3));
  expect(new BestExpectations(entry, model).after(draw, model.player().rules.start, 3, unlimited)).toEqual(expected);
});

test('a poor reply to a random source is blamed for its expected loss, however the draws fell', async () => {
  const source = await saved(await solved({ problem: 'ski-rental', params: { B: 4 }, strict: true, randomized: true }));
  const play = (choices) => playSwapped.run({ ...source, choices, hint: false, rounds: 1 }, context);
  expect((await play([])).odds).toMatch(/end \d+\/\d+/);
  expect((await play([1])).review.text).toMatch(/you chose to pay 4 .* Better: pay 1 .* pays 3 less on average/);
});

test('a source that renames its pages is followed rightly: over many draws, the best replies pay what was expected', async () => {
  const entry = certificate('source-window-3.json');
  const { model } = await savedGame(entry, {});
  const [rounds, seeds] = [8, 150];
  const expected = new BestExpectations(entry, model).after(
    { state: 0, real: [] },
    model.player().rules.start,
    rounds,
    unlimited,
  );
  let paid = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const opponent = new SourceOpponent(entry, model, new Fraction(0), seed, unlimited);
    const made = repliesMade(opponent.start, opponent.bestAfter([], rounds, unlimited).moves);
    paid += made.reduce((sum, { cost }) => sum + cost, opponent.start.rules.finish(made.at(-1).after.config));
  }
  expect(entry.orders.length).toBeGreaterThan(0);
  expect(Math.abs(paid / seeds - expected.valueOf())).toBeLessThan(0.15);
});

const CLAIM = `import { defineClaim } from 'worstcase';
const sequences = { distinct: '3', length: '4' };
export default defineClaim({
  statement: 'Things that are false.',
  grid: 'k=2',
  parts: {
    lemma: { kind: 'property', policy: 'paging/lru', sequences, holds: (sequence) => new Set(sequence).size < 3 },
    general: { kind: 'property', problem: 'paging', sequences, holds: (sequence) => new Set(sequence).size < 3 },
    potential: { kind: 'potential', policy: 'paging/lru', bound: 'k', potential: () => 0 },
  },
});`;

test('counterexamples to lemmas and potentials open', async () => {
  const claims = join(scratch(), 'claim.ts');
  writeFileSync(claims, CLAIM);
  const params = { k: 2 };
  const check = (part) =>
    checkClaimPart.run({ claim: claims, part, row: [params], deep: false, seed: 1, save: true }, context);
  for (const part of ['lemma', 'potential']) {
    const { line, entry } = await check(part);
    expect((await opened({ ...(await saved(entry)), claims, part })).story.witness).toEqual(line.witness);
  }
  const sequence = (await check('general')).line.witness.prefix;
  const { story } = await playSwapped.run(
    { claims, part: 'general', params, sequence, choices: [0, 0, 0], hint: false },
    context,
  );
  expect(story.witness.prefix).toEqual([0, 1, 2]);
});
