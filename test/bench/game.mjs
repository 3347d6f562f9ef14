import { strictEqual } from 'node:assert';
import { baseline, current, fastestOf } from './baseline.mjs';

/** Each game, and how many times faster than the first release it should be. */
const GAMES = [
  ['checkpoint k=1 m=20', 5],
  ['reordering k=1 r=4', 1],
  ['reordering k=1 r=2 l=9', 1],
  ['reordering k=1 r=3 l=8 pages=4', 1],
];
const RUNS = 2;

export default async () => {
  const rows = [];
  for (const [game, target] of GAMES) {
    const words = ['game', ...game.split(' ')];
    const [old, now] = await fastestOf(RUNS, [baseline(), words], [current, words]);
    strictEqual(now.lines[0].ratio, old.lines[0].ratio);
    const gain = old.seconds / now.seconds;
    rows.push({
      work: `\`game ${game}\``,
      beside: 'the first release',
      figure: `${gain.toFixed(1)} times faster`,
      target: target === 1 ? 'no slower' : `${target} times faster`,
      met: gain >= target,
    });
  }
  return rows;
};
