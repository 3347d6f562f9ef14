import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { safeLines } from '../../../src/cli/complain.js';
import { huntJob } from '../../../src/commands/hunt/command.js';
import { runJob } from '../../../src/commands/run/sequence.js';
import { execute } from '../../../src/runtime/execute.js';
import { connect } from '../../../src/runtime/redis/connect.js';
import { scratch, worstcase } from '../../support/cli.js';
import { lruFile } from '../support/policies.js';
import { eventually, start, startProgram } from '../support/processes.js';

const PASSWORD = 'hunter2';
const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
if (!hasRedis) process.stderr.write('Skipped the tests of --redis: redis-server is not installed.\n');

async function startRedis(password = PASSWORD) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--requirepass', password, '--save', ''];
  const server = startProgram('redis-server', args, scratch());
  await eventually(() => expect(server.printed.stdout).toContain('Ready to accept'));
  return { ...server, url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}` };
}

async function startWorker(url: string, cwd: string, ...files: string[]) {
  const worker = start(['worker', '--redis', url, '--workers', '1', ...files], cwd);
  await eventually(() => expect(worker.printed.stderr).toContain('ready at'));
  return worker;
}

async function all<Line>(lines: AsyncIterable<Line>) {
  const collected: Line[] = [];
  for await (const line of lines) collected.push(line);
  return collected;
}

describe.skipIf(!hasRedis)('with a redis-server', () => {
  test('a killed worker loses nothing, and the results are those of one machine', async () => {
    const { url } = await startRedis();
    // Where a file named `stall` lies, the policy announces its first eviction and then waits.
    const stall = `if (require('node:fs').existsSync('stall')) {
      console.log('stalled');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }`;
    const source = lruFile('mine', 'stall()', `let stall = () => { stall = () => {}; ${stall} };`);
    const [doomedHome, otherHome] = [scratch({ 'a.ts': source, stall: '' }), scratch({ 'b.ts': source })];
    const options = { params: { k: 3 }, evals: 300 };
    const policy = join(scratch({ 'mine.ts': source }), 'mine.ts');

    const doomed = await startWorker(url, doomedHome, 'a.ts');
    const remote = all(execute(huntJob, { ...options, policy, redis: url }));
    await eventually(() => expect(doomed.printed.stderr).toContain('stalled'));
    doomed.child.kill('SIGKILL');
    const other = await startWorker(url, otherHome, 'b.ts');
    const lines = await remote;
    expect(lines).toMatchObject([{ ratio: '3', evaluated: 300 }]);
    expect(lines).toEqual(await all(execute(huntJob, { ...options, policy, workers: 1 })));
    await eventually(() => expect(other.printed.stderr).toMatch(/left run \S+ after [1-9]/));

    writeFileSync(policy, lruFile('edited'));
    await expect(all(execute(huntJob, { ...options, policy, redis: url }))).rejects.toThrow(/identical copy of .*mine/);

    other.child.kill('SIGTERM');
    expect(await other.exit).toBe(0);
    expect(other.printed.stderr).not.toContain(PASSWORD);
    const { redis } = await connect(url);
    expect(await redis.keys('*').finally(() => redis.disconnect())).toEqual([]);
  });

  test('odd characters in a password work when they are encoded, and are never shown when they are not', async () => {
    const odd = ['%', '%zz', '%ff', '%41', '#', '/', '?', ' ', '@', ':', '\\', 'é'];
    const { url } = await startRedis(`${PASSWORD}${odd.join('')}`);
    const { redis } = await connect(url);
    expect(await redis.ping().finally(() => redis.disconnect())).toBe('PONG');
    for (const characters of odd) {
      const typed = `redis://:${PASSWORD}${characters}${PASSWORD}@${new URL(url).host}`;
      const error = await connect(typed).catch((thrown) => thrown);
      expect(error).toMatchObject({ name: 'InputError', message: expect.stringContaining('%25') });
      expect(error.message + safeLines(`unknown option '--reddis=${typed}'`)).not.toContain(PASSWORD);
    }
  });

  test.each([
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ] as const)('a worker that gets %s, and gets it again, signs off', async (signal, code) => {
    const { url } = await startRedis();
    const { child, exit } = await startWorker(url, scratch());
    child.kill(signal);
    await sleep(20);
    child.kill(signal);
    expect(await exit).toBe(code);
    const { redis } = await connect(url);
    expect(await redis.keys('*').finally(() => redis.disconnect())).toEqual([]);
  });

  test('no worker, a wrong password and a server that is gone are each reported, without the password', async () => {
    const { url, child, exit } = await startRedis();
    const complaintAt = (redis: string) =>
      all(execute(runJob, { policy: 'lru', params: { k: 1 }, seq: 'a', redis })).catch(({ message }) => message);
    const complaints = [await complaintAt(url), await complaintAt(url.replace('@', 'x@'))];
    child.kill('SIGKILL');
    await exit;
    complaints.push(await complaintAt(url), await complaintAt(url.replace('redis:', 'http:')));
    const causes = [/^no worker at 127.0.0.1:\d+ is running/, /password is wrong/, /was refused/, /needs a URL/];
    expect(complaints).toEqual(causes.map((cause) => expect.stringMatching(cause)));
    const mistyped = await worstcase(['run', `--reddis=${url}`]);
    expect(mistyped.stderr).toContain('unknown option');
    expect(complaints.join() + mistyped.stderr).not.toContain(PASSWORD);
  });
});
