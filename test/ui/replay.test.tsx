import { expect, test } from 'vitest';
import { storyOf } from '../../src/common/steps/story.js';
import { loadSubject } from '../../src/registry/policies.js';
import { plain } from '../../src/ui/draw/line.js';
import { fittedPanel } from '../../src/ui/draw/panel.js';
import { storyView } from '../../src/ui/replay/story-view.js';
import { unlimited } from '../support/subjects.js';
import { openTestApp } from './support.js';

test('at 60×18, Replay shows both caches, adds turns and plays by itself', async () => {
  const app = openTestApp(60, 18);
  app.state.replay({ policy: 'paging/fifo', params: { k: 3 }, witness: { prefix: [], cycle: [0, 1, 2, 3] } });
  await app.sees('step 1 of 8');
  await app.press('G');
  await app.sees(/8 against 5 = 8\/5 \(1\.6\) → 3[\s\S]*\[\+3 \].*││ \[ \d \][\s\S]*queue 1 2 3/);
  await app.press('+');
  await app.sees(/16 against 8 = 2 → 3[\s\S]*step 16 of 16/);
  await app.press('a');
  await app.sees(/step (1[89]|[2-9]\d+|1\d\d+) of/);
  await app.press('g');
  await app.sees('step 0 of');
  expect(app.state.screens.replay.busy).toBe(false);
});

test.each([
  ['paging/clock', { k: 3 }, /\[\+3 \].*││.*\[\+3 \]/],
  ['reordering/greedy', { k: 1, r: 3 }, /\[\+1 \].*││.*\[.\d \][\s\S]*window 2 due in 1, 3 in 2/],
  ['checkpoint/follow', { k: 1, m: 4 }, /after the move.*after the move[\s\S]*●.*││.*●[\s\S]*move 1 \+ excursion 0/],
])('%s keeps both sides in view under a header of any height', async (policy, params, sides) => {
  const story = storyOf(await loadSubject({ policy, params }), { prefix: [], cycle: [0, 1, 2, 3] }, unlimited);
  for (let rows = 1; rows <= 12; rows++) {
    const lines = storyView(fittedPanel(60, 'Header', Array(rows).fill(['words'])), story, 3, {
      width: 60,
      height: 16,
    });
    expect(lines).toHaveLength(16);
    expect(lines.map(plain).join('\n')).toMatch(sides);
  }
});

test('a state that does not fit says how many of its fields are left out', async () => {
  const subject = await loadSubject({ policy: 'paging/arc', params: { k: 3 } });
  const story = storyOf(subject, { prefix: [0, 1, 2, 3], cycle: [] }, unlimited);
  const screen = (height) => storyView([], story, 3, { width: 60, height }).map(plain).join('\n');
  const { own } = story.frames[3].online;
  const hidden = own.filter(({ label }) => !screen(10).includes(`│ ${label} `));
  expect(screen(10)).toContain(`╰─ fields left out: ${hidden.length} ─`);
  expect(screen(30)).not.toContain('left out');
});

test('long requests are told apart, and the present one is spelled out', async () => {
  const names = ['{priority:"high",deadline:10}', '{priority:"high",deadline:11}'];
  const subject = await loadSubject({ policy: 'paging/lru', params: { k: 1 } });
  const story = storyOf(subject, { prefix: [0, 1], cycle: [] }, unlimited, { names });
  const screen = storyView([], story, 1, { width: 80, height: 24 }).map(plain).join('\n');
  expect(screen).toMatch(/in full +\{priority:"high",deadline:11\}[\s\S]*\{"high",10\} \[\{"high",11\}\]/);
});
