import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { baseline, current, timed } from './baseline.mjs';
import { zipfRequests } from './zipf.mjs';

const POLICIES = 'paging/lru,paging/arc,paging/s3-fifo,paging/sieve';
const SIZES = 'k=1000,10000,100000';
const TARGET = { speed: 2.5, megabytes: 1024 };

async function compared(file) {
  writeFileSync(file, `${zipfRequests().join('\n')}\n`);
  const words = ['run', POLICIES, SIZES, '--trace', file, '--workers', '2'];
  return { old: await timed(baseline(), words), now: await timed(current, words) };
}

export default async () => {
  const folder = mkdtempSync(join(tmpdir(), 'worstcase-bench-'));
  const { old, now } = await compared(join(folder, 'zipf.txt')).finally(() => rmSync(folder, { recursive: true }));
  const costsOf = ({ lines }) =>
    lines.map(({ policy, params, online, offline }) => [policy, params.k, online, offline]);
  deepStrictEqual(costsOf(now), costsOf(old));
  const speed = old.seconds / now.seconds;
  return [
    {
      work: 'Four policies at three sizes on 10 million Zipf requests, with the optimum, on two workers',
      beside: 'the first release',
      figure: `${speed.toFixed(1)} times faster, in ${Math.round(now.megabytes)} MB`,
      target: `${TARGET.speed} times faster, within 1 GB`,
      met: speed >= TARGET.speed && now.megabytes <= TARGET.megabytes,
    },
  ];
};
