import { expect, test } from 'vitest';
import { GLOSSARY, termsIn } from '../../src/ui/shell/glossary.js';
import { KEYS, openTestApp } from './support.js';

const { down, right, enter } = KEYS;

test('the app opens on three examples with nothing running, and 1 to 5 keep their screens', async () => {
  const app = openTestApp(60, 18);
  await app.sees(/\[0 Start\] +1 Claims +2 Hunt +3 Replay +4 Play +5 Sweep[\s\S]*FIFO[\s\S]*Refute a bound[\s\S]*coin/);
  expect(app.state.tabs.filter(({ busy }) => busy)).toEqual([]);
  await app.press('5');
  await app.sees('[5 Sweep]');
});

test('the first example finds, proves and replays a ratio, and names each key', async () => {
  const app = openTestApp(60, 18);
  await app.press(enter);
  await app.sees('press r');
  // A key that does nothing yet must not move the guide on.
  await app.press('r', 'x');
  await app.sees(/Best ratio 3/);
  await app.press('c');
  await app.sees(/Guide 2\/6 ▸ press x[\s\S]*FIFO misses 3 times/);
  await app.press('x');
  await app.sees(/press Enter[\s\S]*worst\s+ratio\s+is\s+3[\s\S]*proved[\s\S]*exact ratio 3/);
  await app.press(enter);
  await app.sees(/press →[\s\S]*lasso/);
  await app.press(...Array(6).fill(right));
  await app.sees(/press 0[\s\S]*FIFO 4 and\s+the\s+optimum 4\/3/);
  await app.press('0', '2');
  await app.sees('[2 Hunt]');
  expect(app.screen()).not.toContain('Guide');
});

test('the second example refutes a bound, and its guide ends when the settings change', async () => {
  const app = openTestApp();
  await app.press(down, enter, 'r');
  await app.sees(/ratio is infinite[\s\S]*refuted[\s\S]*bound ✗ refuted/);
  await app.press('5');
  await app.sees('press 2 to go on in Hunt');
  await app.press('2', '+');
  await app.sees('k=4');
  expect(app.screen()).not.toContain('Guide');
});

test('the third example compares two policies, in rows that differ at 60x18', async () => {
  const app = openTestApp(60, 18);
  await app.press(down, down, enter, 'r');
  await app.sees(/press ↓[\s\S]*marking k=2 +2 .*\n.*marking k=3 +8\/3 .*\n.*marking k=4 +19\/6 +4 +✓ proved/);
  await app.press(...Array(5).fill(down), 'v');
  await app.sees(/Marking has 19\/6 against LRU's 4[\s\S]*Ratio against k/);
});

test('the help explains the words that are on the screen, and no others', async () => {
  const names = (text) => termsIn(text).map(({ name }) => name);
  expect(names('✓ proved  potential Φ 7\nphase\n(0 1)^n')).toEqual(
    expect.arrayContaining(['proved', 'confirmed', 'potential Φ', 'phase', 'lasso']),
  );
  expect(names('unrefuted')).not.toContain('refuted');
  expect(GLOSSARY.filter(({ name, pattern }) => name !== 'k and s' && !pattern.test(name))).toEqual([]);

  const app = openTestApp(120, 40);
  await app.press('2', '?');
  await app.sees(/competitive[\s\S]*lasso +Requests that go on for ever/);
  expect(app.screen()).not.toContain('Φ');
});
