import { expect, test } from 'vitest';
import { plain } from '../../src/ui/draw/line.js';
import { scoreLine } from '../../src/ui/play/scoreboard.js';
import { KEYS, openTestApp } from './support.js';

const { down, enter, tab, backspace } = KEYS;

async function playing(source, side, rounds, ...size) {
  const app = openTestApp(...size);
  await app.state.screens.play.start(source, side, rounds);
  app.state.turnTo(app.state.screens.play);
  app.state.redraw.now();
  return app;
}

test('a game has a target, rounds, a score and a review, on both sides', async () => {
  const app = await playing({ policy: 'paging/lru', params: { k: 3 } }, 'adversary');
  await app.sees(/round 1 of 12[\s\S]*target 2 \(the best possible\)/);
  await app.press('(a b c d)^2', enter, 'q ');
  await app.sees('round 10 of 12');
  await app.press(backspace);
  await app.sees(/score 8\/5 \(1.6\).*policy 8, optimum 5/);
  await app.press(tab);
  await app.sees('hint: a');
  await app.press(tab, '(', enter);
  await app.sees(/policy 9[\s\S]*bad sequence/);
  await app.press('a^3 q ');
  await app.sees(/target missed[\s\S]*Round 10 lost it: you requested a[\s\S]*Better: b c d, for 2[\s\S]*which is 3/);
  expect(app.exits).toEqual([]);

  app.state.press('esc');
  await app.press('w');
  await app.sees('In the long run this adversary forces 3 on every deterministic policy');
  await app.press(enter, enter, enter);
  await app.sees('pay 1  load d, evict b');
  await app.press(down, enter);
  await app.sees('requests b.');
  await app.press('u');
  await app.sees('requests d.');
  await app.press(...Array(10).fill(enter));
  await app.sees(/target (reached|missed)[\s\S]*finite play does not show that/);
});

test('Play takes data, shows gains, and swaps to the strict game where the long run says nothing', async () => {
  const app = await playing({ policy: 'matching/greedy', params: { n: 2 } }, 'adversary', undefined, 60, 18);
  await app.press(...'[0, 1] [0] .');
  await app.sees(/target reached[\s\S]*score 2 +target 2/);
  app.state.press('esc');
  await app.press('w');
  await app.sees(/forces a strict 2 on every[\s\S]*gain 1/);
});

test('a long score leaves room for the target on a narrow screen', () => {
  const score = { rounds: 12, value: '7/6 (1.167) expected', target: { score: '23/14', basis: 'best' } } as const;
  expect(plain(scoreLine(score, 56))).toBe('score 7/6 (1.167) expected  target 23/14');
  expect(plain(scoreLine(score, 76))).toContain('target 23/14 (the best possible)');
});

test('free play has no end and no target', async () => {
  const app = await playing({ policy: 'paging/lru', params: { k: 2 } }, 'adversary', 'free');
  await app.press('(a b c)^20 ');
  await app.sees(/free play[\s\S]*ratio 60\/31/);
  expect(app.screen()).not.toContain('target');
});

test.each([
  ['feder/theorem-8', /\[3 Replay\][\s\S]*forces[\s\S]*step 1 of/, /\[4 Play\][\s\S]*The adversary requests/],
  ['albers/lemma-2', /\[4 Play\][\s\S]*no witness/, /round 1 of/],
])('Enter on %s opens something to step through or play', async (claims, first, second) => {
  const app = openTestApp();
  const { claims: screen } = app.state.screens;
  screen.start({ claims, parameters: '', grids: 'quick' });
  app.state.turnTo(screen);
  await app.sees('✓ done');
  await app.press(enter);
  await app.sees(first);
  await app.press(enter);
  await app.sees(second);
});
