import { expect, test } from 'vitest';
import { PageSet } from '../../src/common/collections/page-set.js';
import { RecencyList } from '../../src/common/collections/recency-list.js';
import { namer, ownLines, ownText } from '../../src/common/steps/own-state.js';
import { describeReply } from '../../src/common/steps/reply.js';
import { storyOf } from '../../src/common/steps/story.js';
import { Page } from '../../src/kernel/page.js';
import { responses } from '../../src/kernel/rules.js';
import { loadSubject } from '../../src/registry/policies.js';
import { unlimited } from '../support/subjects.js';

const names = [...'abcde'];

async function framesOf(policy, params, prefix) {
  const subject = await loadSubject({ policy, params });
  return storyOf(subject, { prefix, cycle: [] }, unlimited, subject.model.freeNames ? { names } : {}).frames;
}

test('a second request for a waiting page is not served without a load', async () => {
  const { online, offline } = (await framesOf('reordering/greedy', { k: 1, r: 3 }, [0, 1, 2, 2]))[3];
  expect(online).toMatchObject({ cost: '1', loads: [1], served: [1], window: [{ request: 2, dueIn: 1 }] });
  expect(online.sentence).toBe('c is already waiting, and b is due and is loaded in place of a, for a cost of 1.');
  expect(offline.own).toEqual([]);
});

test('a reply shows the pages that it loads and evicts again', async () => {
  const { model } = await loadSubject({ policy: 'reordering/greedy', params: { k: 1, r: 3 } });
  const { rules } = model.player();
  const waiting = [0, 1].reduce((config, request) => responses(rules, config, request)[0].config, rules.start);
  const dearest = responses(rules, waiting, 2).find(({ cost }) => cost === 3);
  const reply = describeReply(model, rules, waiting, { ...dearest, request: 2 }, names);
  expect(reply).toMatchObject({ held: [0], loads: [1, 2, 0], evictions: [1, 2], served: [1, 2, 0], window: [] });
});

test.each([
  ['paging/fifo', 'queue b c d'],
  ['paging/lru', 'recency c a d'],
  ['paging/clock', 'queue c a d; referenced c:0 a:0 d:0'],
])('%s shows its own state, and its pages keep their slots', async (policy, own) => {
  const { online } = (await framesOf(policy, { k: 3 }, [0, 1, 2, 0, 3]))[4];
  expect(ownText(online.own)).toBe(own);
  expect(online.slots).toEqual([0, 1, 2].with(online.evictions[0], 3));
});

test('any state is shown from its shape', () => {
  const [a, b, c] = [0, 1, 2].map((id) => new Page(id));
  const textOf = (state) => ownText(ownLines(state, namer(names)));
  expect(textOf({ queue: new RecencyList([b, a]), bits: new PageSet([a]) })).toBe('queue b a; bits b:0 a:1');
  expect(textOf({ marked: new PageSet([c, a]), hand: undefined, full: true })).toBe('marked a c; hand none; full yes');
  expect(textOf(new Map([[a, 2]]))).toBe('state a:2');
  expect(textOf({ ring: [{ page: b, hits: 1 }, null], plan: { gap: 3 } })).toBe('ring b(hits:1) -; plan.gap 3');
  expect(textOf({ history: Array(501).fill(a) })).toBe('history 501 entries');
  expect(textOf(null)).toBe('');

  const loop = { links: [] };
  loop.links.push(...Array(50).fill(loop));
  expect(textOf(loop).length).toBeLessThan(2000);
});

test.each([
  ['paging/fwf', { k: 2 }, [0, 1, 2], 'c is a fault and is loaded in place of a and b, for a cost of 1.'],
  ['paging/lru', { k: 2, l: 1 }, [0, 1], 'b comes into view, and a is a fault and is loaded, for a cost of 1.'],
  ['checkpoint/halfway', { k: 1, m: 16 }, [8], 'A server moves from 0 to 4 for 4, then 8 is served from 4 for 4 + 1.'],
  ['ski-rental/break-even', { B: 2 }, [0, 0], 'The skis are bought, for a cost of 2.'],
  ['k-server/greedy', { k: 2, n: 4 }, [3], 'A server moves from 0 to 3, for a cost of 3.'],
  ['list-update/transpose', { n: 3 }, [2], 'The item is found in place 3 and moves to place 2, for a cost of 3.'],
  ['matching/greedy', { n: 2 }, [0, 0], 'The new vertex has no free neighbour, at no gain.'],
])('%s explains its last step', async (policy, params, prefix, sentence) => {
  expect((await framesOf(policy, params, prefix))[prefix.length - 1].online.sentence).toBe(sentence);
});

test('a bypass serves nothing from the cache', async () => {
  const { offline } = (await framesOf('paging/lru', { k: 1, bypass: true }, [0, 1, 0]))[1];
  expect(offline).toMatchObject({ bypassed: [1], loads: [], served: [], parts: [{ label: 'bypass b', cost: '1' }] });
});

test('the running ratio puts gains the other way up', async () => {
  const ratios = async (...play) => (await framesOf(...play)).map(({ ratio }) => ratio);
  expect(await ratios('ski-rental/break-even', { B: 2 }, [0, 0, 0])).toEqual(['1/2', '3/2', '3/2']);
  expect((await ratios('matching/greedy', { n: 2 }, [2, 0])).at(-1)).toBe('2');
});
