import { expect, test } from 'vitest';
import { worstcase } from '../support/cli.js';

// A flag that takes a value ends in `=`.
const COMMON = '--json --workers= --time= --memory= --resume= --redis=';
const BOUNDS = '--bound= --at-least= --additive=';
const TRACE = '--trace= --format= --key= --header --no-header';
const OWN_FILES = '--policy= --versus= --problem=';

const FLAGS = {
  list: '--json',
  run: `${COMMON} ${BOUNDS} ${TRACE} --size= --worst-case --no-worst-case --seq= --cycle= --suffix= --witness=
    --adversary= --length= --exec= --steps --seed= --out=`,
  hunt: `${COMMON} ${BOUNDS} --strategy= --evals= --seed= --strict --length= --vary --adversary= --same-as= --exec=
    --out= --watch`,
  ratio: `${COMMON} ${BOUNDS} --versus= --potential --out= --watch`,
  game: `${COMMON} ${BOUNDS} --adversary= --out=`,
  markov: `${COMMON} ${TRACE} --seq= --first=`,
  verify: `${COMMON} --deep --seed= --out= --watch`,
  check: `${COMMON} ${OWN_FILES}`,
  replay: OWN_FILES,
  play: '--swap --problem=',
  export: `${COMMON} ${OWN_FILES} --to= --out= --entry= --turns= --from= --seed=`,
  new: '--json',
  worker: '--redis= --workers= --memory=',
};

function flagsIn(help: string) {
  const rows = help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm);
  return [...rows].map(([, flag, value]) => (value ? `${flag}=` : flag));
}

test('the help names every command', async () => {
  const { stdout, exit } = await worstcase(['-h']);
  const commands = [...stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining([...Object.keys(FLAGS), 'help']));
  expect(exit).toBe(0);
});

test.each(Object.entries(FLAGS))('%s has its flags', async (command, flags) => {
  const { stdout, exit } = await worstcase([command, '--help']);
  expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flags.split(/\s+/)));
  expect(exit).toBe(0);
});

test.each(['-v', '--version'])('%s prints the version', async (flag) => {
  expect(await worstcase([flag])).toMatchObject({ exit: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
});

test('list accepts the limits that scripts pass to every command', async () => {
  const { exit, stderr } = await worstcase(['list', 'problems', '--workers', '1', '--time', '1s', '--memory', '1GB']);
  expect({ exit, stderr }).toEqual({ exit: 0, stderr: '' });
});

// Exit codes 0, 1 and 3 are in results.test.ts.
test.each([
  ['an unknown command', 'nothing'],
  ['an unknown flag', 'ratio paging/lru k=2 --nothing'],
  ['a flag without its value', 'ratio paging/lru k=2 --bound'],
  ['a bad parameter', 'ratio paging/lru k=0'],
])('%s exits with 2, and prints only to standard error', async (_what, command) => {
  expect(await worstcase(command.split(' '))).toMatchObject({
    exit: 2,
    stdout: '',
    stderr: expect.stringMatching(/\w/),
  });
});
