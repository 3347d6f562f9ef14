import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { KEYS, openTestApp } from './support.js';

const { down, right, left, enter, tab, clear } = KEYS;

test('Claims shows verdicts, filters, and opens the evidence with its potential', async () => {
  const app = openTestApp();
  app.state.screen = app.state.screens.claims;
  await app.press('e', `albers/theorem-1 ${join(root, 'docs/examples/insert-at-claim.ts')}`, tab, 'k=3', enter);
  await app.sees('✓ done');
  await app.sees('your files');
  await app.sees('With strong lookahead l');
  await app.sees(/k=3 l=1 +<= 2 +2 +✓ proved/);
  await app.sees('●]');
  await app.press('/', 'no such claim');
  await app.sees('No claim matches');
  await app.press(clear, 'lookahead proved', enter, enter);
  await app.sees('[3 Replay]');
  await app.sees('✓ proved at most 2  potential Φ');
  await app.sees('lookahead');
});

test('Hunt refutes a bound, shows its command, and solves and replays on one key each', async () => {
  const app = openTestApp();
  await app.press('2', 'e', down, down, clear, 'k=2', down, clear, 'k - 1/2');
  await app.sees("$ worstcase hunt paging/lru k=2 --bound 'k - 1/2' --time 30s");
  await app.press(enter);
  await app.sees('bound ✗ refuted');
  await app.sees(/Best ratio 2 .*bound 3\/2/);
  await app.sees(/a second/);
  // The bars show through the bound's line.
  await app.sees(/╌█╌█/);
  await app.press('+');
  await app.sees('hunt paging/lru k=3');
  await app.sees(/Best ratio 3 [\s\S]*✗ refuted/);
  await app.press('x');
  await app.sees('exact ratio 3');
  await app.press(enter);
  await app.sees('ratio 3  per turn the policy pays');
});

test('Hunt shows the formula of an attack on a large cache', async () => {
  const app = openTestApp();
  const { hunt } = app.state.screens;
  await app.press('2');
  hunt.start({ ...hunt.settings, policy: 'paging/sieve', parameters: 'k=60000', bound: 'k' });
  await app.sees('bound ✗ refuted');
  await app.sees('0^2 (1..k)^n');
});

test('an error appears in the app, and a hunt can be paused and stopped after it', async () => {
  const app = openTestApp();
  await app.press('2', 'e', down, down, clear, 'three', enter);
  await app.sees('✗ "three" is not a parameter');
  await app.press(clear, 'k=0', enter);
  await app.sees('✗ bad parameter k=0');
  await app.press('+', 'p');
  await app.sees('‖ paused');
  await app.press('p');
  await app.sees('● running');
  await app.press('c');
  await app.sees('■ stopped');
  expect(app.exits).toEqual([]);
});

test('Replay steps both ways, draws a track, saves, and keeps names from the terminal', async () => {
  const app = openTestApp();
  const witness = { prefix: [0, 1], cycle: [2, 0, 1] };
  app.state.replay({ policy: 'paging/lru', params: { k: 2 }, witness, names: ['a', '\x1b[2J', 'c'] });
  await app.sees('ratio 2  per turn the policy pays 3, the optimum 3/2');
  await app.press('c');
  await app.sees(/step 3 of 8[\s\S]*┌turn 1[\s\S]*✗ fault, pays 1 +total 3[\s\S]*evicts a[\s\S]*recency \\x1b\[2J c/);
  expect(app.raw()).not.toContain('\x1b[2J');
  await app.press(right);
  await app.sees(/total 4 ││ ✓ hit +total 3/);
  await app.press(left, left);
  await app.sees('step 2 of 8');

  const file = join(scratch({ 'mine.json': 'mine' }), 'mine.json');
  await app.press('s', clear, file, enter);
  await app.sees('exists');
  expect(readFileSync(file, 'utf8')).toBe('mine');
  await app.press(enter);
  await app.sees('saved');
  expect(JSON.parse(readFileSync(file, 'utf8')).entries).toMatchObject([{ kind: 'witness', lower: '2', witness }]);
  await app.press('o', `${file}.missing`, enter);
  await app.sees('✗ cannot replay');

  app.state.replay({ policy: 'checkpoint/follow', params: { k: 1, m: 8 }, witness: { prefix: [3, 5], cycle: [] } });
  await app.sees(/▼[\s\S]*●[\s\S]*servers +3/);
});

test('Sweep has a table and a plot with the bound', async () => {
  const app = openTestApp();
  await app.press('5', 'e', down, down, clear, 'k=2..4 s=2', enter);
  await app.sees('✓ done');
  await app.sees(/k=3 +3\/2 +3\/2 +✓ proved/);
  await app.sees(/Ratio against k[\s\S]*2 ┤ ●[\s\S]*bound k\/\(k-s\+1\)/);
  await app.press(down, enter);
  await app.sees(/paging\/lru k=3 s=2.*result 2 of 3/);
});

test('Sweep plots a boolean as two series, and never as the axis', async () => {
  const app = openTestApp();
  await app.press('5', 'e', down, down, clear, 'bypass=false,true k=1..2', enter);
  await app.sees('✓ done');
  await app.sees(/Ratio against k[\s\S]*● bypass=false[\s\S]*■ bypass=true/);
});

test('help lists the keys, the app follows a resize, and q quits', async () => {
  const app = openTestApp(100, 30);
  await app.press('2', '?', right);
  await app.sees(/x +compute the exact ratio/);
  await app.press('?');
  app.resize(80, 24);
  expect(app.screen().split('\n')).toHaveLength(24);
  app.resize(40, 10);
  await app.sees('60x18');
  await app.press('q');
  expect(app.exits).toEqual(['quit']);
});

test('Sweep shows consistency beside robustness, and replays the right point', async () => {
  const app = openTestApp(100);
  const { sweep } = app.state.screens;
  const parameters = 'B=3,4 predicted=true lambda=1/2';
  await app.press('5');
  sweep.start({ ...sweep.settings, policy: 'ski-rental/trusting', parameters, bound: '', ratio: 'strict' });
  await app.sees(/✓ done[\s\S]*B=4 +11\/4 +5\/4/);
  await app.press(down, enter);
  await app.sees(/B=4[\s\S]*proved strict robustness at most 11\/4/);
});

test('a strict hunt shows gains, and its command has the length', async () => {
  const app = openTestApp();
  const { hunt } = app.state.screens;
  await app.press('2');
  hunt.start({ ...hunt.settings, policy: 'matching/greedy', parameters: 'n=2', bound: '3/2', ratio: 'strict' });
  await app.sees(/Best strict ratio 2 [\s\S]*in all the policy gains 1, the optimum 2[\s\S]*--strict --length\s+20/);
});
