import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually } from '../runtime/support/processes.js';
import { executable, scratch } from '../support/cli.js';

const hasTmux = spawnSync('tmux', ['-V']).status === 0;

const SLOW_CLAIM = `export default { statement: 'x', kind: 'property', problem: 'paging', grid: 'k=1,2',
  holds(_, lab) {
    while (lab.params.k === 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return true;
  } };`;

/** The shell outlives its terminal and passes on no SIGHUP, so the program sees only that reads and writes fail. */
async function inTerminal(words: string, shown: RegExp) {
  const home = scratch({ 'claim.ts': SLOW_CLAIM });
  const tmux = ['-u', '-f', '/dev/null', '-S', join(home, 'socket')];
  const program = `sh -c 'echo $$ > pid; exec "$@"' sh '${process.execPath}' '${executable}' ${words}`;
  const script = `trap : HUP; TMPDIR='${home}' ${program}; echo $? > exit; cat`;
  execFileSync('tmux', [...tmux, 'new-session', '-d', '-x', '100', '-y', '30', '-c', home, 'sh', '-c', script]);
  const close = () => void spawnSync('tmux', [...tmux, 'kill-server']);
  onTestFinished(close);
  const ask = (...args: string[]) => execFileSync('tmux', [...tmux, ...args], { encoding: 'utf8' });
  await eventually(() => expect(ask('capture-pane', '-p')).toMatch(shown));
  const numberIn = (file: string) => Number((/\d+/.exec(readFileSync(join(home, file), 'utf8')) as string[])[0]);
  return { home, close, ask, pid: numberIn('pid'), exit: () => eventually(() => numberIn('exit')) };
}

const CASES = [
  { words: 'hunt lru k=3 --time 10m --workers 1 --out out.json', shown: /ratio >= 3/, file: 'out.json' },
  { words: 'verify ./claim.ts --time 10m --workers 1 --out out', shown: /confirmed/, file: 'out/report.md' },
  { words: 'play lru k=2', shown: /\[4 Play\]/ },
];

describe.skipIf(!hasTmux).each(CASES)('$words', ({ words, shown, file }) => {
  function expectTidy(home: string) {
    if (file !== undefined) expect(existsSync(join(home, file))).toBe(true);
    expect(readdirSync(home).filter((name) => name.startsWith('worstcase-'))).toEqual([]);
  }

  test('ends without a crash when its terminal is closed, and saves what it has', async () => {
    const { home, close, exit } = await inTerminal(words, shown);
    close();
    expect(await exit()).toBe(129);
    expectTidy(home);
  });

  test('gives the terminal back at SIGTERM, and saves what it has', async () => {
    const { home, ask, pid, exit } = await inTerminal(words, shown);
    process.kill(pid, 'SIGTERM');
    expect(await exit()).toBe(143);
    await eventually(() => expect(ask('display-message', '-p', '#{alternate_on} #{cursor_flag}')).toBe('0 1\n'));
    expectTidy(home);
  });
});
