import { parse } from 'csv-parse/sync';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { GameWords } from '../../src/commands/export/strategy/game-words.js';
import { savedTree } from '../../src/commands/export/strategy/saved-game.js';
import { amountOf } from '../../src/common/numbers.js';
import { seededCoin } from '../../src/common/seeded-coin.js';
import type { StrategyTree } from '../../src/io/export/strategy/tree.js';
import { treeNotes } from '../../src/io/export/strategy/tree-words.js';
import { playThrough } from '../../src/kernel/replay/online-cost.js';
import { advanceAll, responses } from '../../src/kernel/rules.js';
import { playerOf, solved } from '../support/games.js';
import { exported } from '../support/saved.js';
import { unlimited } from '../support/subjects.js';

const games = new Map();

async function game(problem: string, params: object, additive?: string) {
  const key = JSON.stringify([problem, params]);
  if (!games.has(key)) games.set(key, await solved(problem, params, { additive }));
  const result = games.get(key);
  const tree = (await savedTree({ entry: result.entry }, {}, 1000, unlimited)) as StrategyTree;
  return { ...result, tree, entry: JSON.parse(JSON.stringify(result.entry)) };
}

const pairsIn = (renaming: string) =>
  new Map(Array.from(renaming.matchAll(/(\w+)→(\w+)/g), ([, from, to]) => [from, to]));
const lettersIn = (text: string) => text.match(/\b[a-z]\b/g) ?? [];

/** A cache's pages are listed by name, so they are sorted again. */
function renamedText(stands: string, renaming: string) {
  const pairs = pairsIn(renaming);
  const renamed = stands.replace(/\b[a-z]\b/g, (letter) => pairs.get(letter) ?? letter);
  return renamed.replace(/^holds ([a-z ]+)/, (_, pages) => `holds ${pages.split(' ').sort().join(' ')}`);
}

const CASES = [
  ['reordering', { k: 1, r: 2 }, '3/2'],
  ['reordering', { k: 1, r: 3 }, '5/3'],
  ['paging', { k: 3 }, '3'],
  ['paging', { k: 2, l: 1, pages: 3 }, undefined],
  ['k-server', { k: 2, n: 4 }, '2'],
  ['checkpoint', { k: 2, m: 3 }, undefined],
  ['ski-rental', { B: 3 }, '5/3', '0'],
  ['matching', { n: 3 }, '2', '0'],
] as const;

describe("the tree of an adversary's strategy", () => {
  it.each(CASES)(
    'has the costs of a plain replay, and shows its bound: %s %j',
    async (problem, params, ratio, additive) => {
      const { tree, model, entry } = await game(problem, params, additive);
      expect(tree.ratio).toBe(ratio ?? entry.lower);
      const { rules } = model.player();
      const words = new GameWords(model);
      const shown = (side, { config, cost }) => ({
        total: amountOf(cost, model).toFraction(),
        stands: words.stands(side.picture(config)),
      });
      const terms = (policy: string, optimum: string) =>
        model.objective === 'cost' ? [policy, optimum] : [optimum, policy];

      const visit = (index: number, sequence: number[], policy, schedules) => {
        const { optimum, lead, sequel } = tree.nodes[index];
        expect(schedules.map((each) => shown(model.offline, each))).toEqual(expect.arrayContaining([...optimum]));
        const [above, below] = terms(tree.nodes[index].policy.total, optimum[0].total);
        expect(lead).toBe(new Fraction(above).sub(new Fraction(below).mul(tree.ratio)).toFraction());
        expect(sequel.kind).not.toBe('cut');
        if (sequel.kind === 'repeat') expect(new Fraction(lead).gte(tree.nodes[sequel.node].lead)).toBe(true);
        if (sequel.kind === 'end') {
          const totals = [policy.cost + rules.finish(policy.config), model.optimum(sequence, unlimited).upper];
          const [top, bottom] = terms(...totals.map((cost) => amountOf(cost, model).toFraction()));
          expect(new Fraction(top).gte(new Fraction(bottom).mul(tree.ratio))).toBe(true);
          expect(sequel.policy).toBe(amountOf(totals[0], model).toFraction());
        }
        if (sequel.kind !== 'request') return;

        const request = [...Array(26).keys()].find((each) => words.nameOf(each) === sequel.request) as number;
        const legal = responses(rules, policy.config, request);
        const textOf = (reply) => words.reply(rules, policy.config, request, reply);
        const children = sequel.children.map((child) => tree.nodes[child]);
        const listed = [
          ...children.flatMap(({ reply, alike }) => [reply, ...alike.map((each) => each.reply)]),
          ...sequel.dominated,
        ];
        expect(listed.sort()).toEqual(legal.map(textOf).sort());
        const followed = legal.filter((reply) => !sequel.dominated.includes(textOf(reply)));
        for (const worse of legal.filter((reply) => !followed.includes(reply))) {
          expect(followed.some(({ config, cost }) => cost + rules.catchUp(config, worse.config) <= worse.cost)).toBe(
            true,
          );
        }
        const reached = [...advanceAll(model.offline, schedules, request).values()];
        for (const child of sequel.children) {
          const { config, cost } = legal.find((reply) => textOf(reply) === tree.nodes[child].reply);
          const after = { config, cost: policy.cost + cost };
          expect(tree.nodes[child].policy).toEqual(shown(rules, after));
          visit(child, [...sequence, request], after, reached);
        }
      };
      visit(0, [], { config: rules.start, cost: 0 }, [{ config: model.offline.start, cost: 0 }]);
    },
  );

  it.each(CASES.slice(0, 3))(
    'repeats a position only under the renaming that it gives: %s %j',
    async (problem, params) => {
      const { tree } = await game(problem, params);
      const standing = ({ policy, optimum }, renaming = '') => [
        renamedText(policy.stands, renaming),
        ...optimum.map(({ total, stands }) => `${total - optimum[0].total} ${renamedText(stands, renaming)}`).sort(),
      ];
      const repeats = tree.nodes.filter(({ sequel }) => sequel.kind === 'repeat');
      expect(repeats.length).toBeGreaterThan(0);
      for (const leaf of repeats)
        expect(standing(leaf)).toEqual(standing(tree.nodes[leaf.sequel.node], leaf.sequel.renaming));
    },
  );

  it.each(CASES.slice(0, 3))(
    'forces its ratio against the true optimum on a long play: %s %j',
    async (problem, params) => {
      const { tree, model } = await game(problem, params);
      const coin = seededCoin(1);
      const sequence: number[] = [];
      let [node, paid, pages] = [tree.nodes[0], 0, new Map<string, number>()];
      while (sequence.length < 600) {
        const { sequel, policy, optimum } = node;
        if (sequel.kind === 'repeat') {
          const pairs = pairsIn(sequel.renaming);
          node = tree.nodes[sequel.node];
          const letters = lettersIn([node.policy, ...node.optimum].map(({ stands }) => stands).join(' '));
          pages = new Map(letters.map((letter) => [letter, pages.get(pairs.get(letter) ?? letter)]));
          continue;
        }
        const isKnown = [policy, ...optimum].some(({ stands }) => lettersIn(stands).includes(sequel.request));
        if (!isKnown) pages.set(sequel.request, sequence.length);
        sequence.push(pages.get(sequel.request));
        node = tree.nodes[sequel.children[coin(sequel.children.length)]];
        paid += node.policy.total - policy.total;
      }
      const optimum = model.optimum(sequence, unlimited).upper;
      const leastLead = Math.min(...tree.nodes.map(({ lead }) => new Fraction(lead).valueOf()));
      // The optimum may still have to serve what waits.
      const ratio = new Fraction(tree.ratio).valueOf();
      expect(optimum).toBeGreaterThan(100);
      expect(paid - ratio * (optimum - 2)).toBeGreaterThanOrEqual(leastLead);
    },
  );

  it('folds the evictions that are alike, and says when it leaves a reply out', async () => {
    const { tree, entry } = await game('paging', { k: 3 });
    expect(tree.nodes[4].alike.map(({ reply }) => reply)).toEqual([
      'pays 1: loads d, evicts b',
      'pays 1: loads d, evicts c',
    ]);
    expect(await exported([entry], 'dot')).toContain('A cache moves only when a request is due');
    const servers = await exported([(await game('k-server', { k: 2, n: 4 })).entry], 'dot');
    expect(servers).toMatch(/A reply marked.*<i>no better: pays/s);
  });

  it('says so when it is cut short', async () => {
    const { entry } = await game('reordering', { k: 1, r: 3 });
    const tree = (await savedTree({ entry }, {}, 5, unlimited)) as StrategyTree;
    expect(tree.nodes.filter(({ sequel }) => sequel.kind === 'request')).toHaveLength(5);
    expect(treeNotes(tree)[0]).toContain('no proof by itself');
  });

  it.each([2, 3])('is drawn for a window of %i, with both costs and no two positions alike', async (r) => {
    const dot = await exported([(await game('reordering', { k: 1, r })).entry], 'dot');
    const boxes = Array.from(dot.matchAll(/label=<(.*)>/g), ([, label]) => label);
    for (const box of boxes) expect(box).toMatch(/ALG \d+: .*OPT \d+: /);
    const positions = boxes
      .filter((box) => box.startsWith('<b>Position'))
      .map((box) => box.replace(/Position \d+/, ''));
    expect(new Set(positions).size).toBe(positions.length);
    expect(dot).not.toContain('Not drawn further');
  });
});

describe("the table of the player's rules", () => {
  it('can be followed by hand, and then pays what the saved strategy pays', async () => {
    const { entry, model, problem, defence } = await game('reordering', { k: 1, r: 2 });
    const rows = parse(await exported([entry], 'csv', { as: 'rules' }), { columns: true });
    const coin = seededCoin(2);
    const sequence = Array.from({ length: 400 }, () => coin(5));
    let [state, paid, pages] = ['0', 0, new Map<string, number>()];
    for (const page of sequence) {
      const name = [...pages].find(([, each]) => each === page)?.[0];
      const rule = rows.find(
        (row) => row.state === state && (name ? row.request === name : row.request.startsWith('new ')),
      );
      pages.set(rule.request.replace('new ', ''), page);
      paid += Number(/^pays (\d+)/.exec(rule.reply)[1]);
      state = rule.next;
      const oldNames = new Map([...pairsIn(rule.renaming)].map(([from, to]) => [to, from]));
      const known = lettersIn(rows.find((row) => row.state === state).knows);
      pages = new Map(known.map((letter) => [letter, pages.get(oldNames.get(letter) ?? letter)]));
    }
    const waiting = rows.find((row) => row.state === state).policy.match(/\(\d\)/g) ?? [];
    expect(paid + waiting.length).toBe(playThrough(playerOf(problem, model, defence), sequence, coin, unlimited));
  });

  it('leaves the plain table of a game as its one row', async () => {
    const { entry } = await game('reordering', { k: 1, r: 2 });
    expect(parse(await exported([entry], 'csv'), { columns: true })).toMatchObject([{ lower_exact: '3/2' }]);
    expect(await exported([entry], 'tex', { as: 'rules' })).toContain('state & knows & policy & request & reply');
  });
});
