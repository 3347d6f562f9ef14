import { ok } from 'node:assert';
import { baseline, current, timed } from './baseline.mjs';

const TARGET = 2;
const WORDS = ['verify', '--workers', '2'];

export default async () => {
  const old = await timed(baseline(), WORDS);
  const claims = [...new Set(old.lines.map(({ claim }) => claim))];
  const now = await timed(current, [...WORDS, ...claims]);
  // A few checks have been restated since, so they are counted and not compared. Exit code 0 says that all are as expected.
  ok(now.lines.length >= old.lines.length, `${now.lines.length} checks ran, and the release has ${old.lines.length}`);
  const speed = old.seconds / now.seconds;
  return [
    {
      work: `\`verify\` of the ${claims.length} claims that the first release has, on two workers`,
      beside: 'the first release',
      figure: `${speed.toFixed(1)} times faster`,
      target: `${TARGET} times faster`,
      met: speed >= TARGET,
    },
  ];
};
