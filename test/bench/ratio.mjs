import { deepStrictEqual, strictEqual } from 'node:assert';
import { baseline, current, fastestOf, timed } from './baseline.mjs';

const BESIDE = 'the first release';
const RUNS_OF_SHORT_WORK = 5;

/** The release does not check a ratio of this size, so the like work is `--unchecked`. */
async function compared(point, runs) {
  const words = ['ratio', ...point.split(' ')];
  const [old, unchecked, checked] = await fastestOf(
    runs,
    [baseline(), words],
    [current, [...words, '--unchecked']],
    [current, words],
  );
  const answerOf = ({ lines: [{ ratio, additive }] }) => [ratio, additive];
  for (const each of [unchecked, checked]) deepStrictEqual(answerOf(each), answerOf(old));
  strictEqual(checked.lines[0].checked, true);
  return { work: `\`ratio ${point}\``, words, old, unchecked, checked };
}

function speedRow({ work, old, unchecked, checked }, target) {
  const [alone, withCheck] = [unchecked, checked].map(({ seconds }) => old.seconds / seconds);
  const figure = `${alone.toFixed(1)} times faster, and ${withCheck.toFixed(1)} with the check`;
  return { work, beside: BESIDE, figure, target: `${target} times faster`, met: alone >= target };
}

/** The release solves on one worker, and each further one has tables of its own. */
async function memoryRow({ work, words, old, unchecked }) {
  const alone = await timed(current, [...words, '--unchecked', '--workers', '1']);
  const [share, onAll] = [alone, unchecked].map(({ megabytes }) => megabytes / old.megabytes);
  const figure = `${share.toFixed(2)} of the memory on one worker (${Math.round(alone.megabytes)} MB), and ${onAll.toFixed(2)} on all`;
  return { work, beside: BESIDE, figure, target: 'a third', met: share <= 1 / 3 };
}

function checkerRow({ work, old, unchecked, checked }) {
  const share = (checked.seconds - unchecked.seconds) / old.seconds;
  const beside = `the solve of ${BESIDE}`;
  return {
    work: `The check of ${work}`,
    beside,
    figure: `${share.toFixed(2)} of the time`,
    target: 'at most 1',
    met: share <= 1,
  };
}

export default async () => {
  const rows = [];
  for (const point of ['reordering/greedy-lru k=3 r=6', 'reordering/lru k=5 r=8']) {
    rows.push(speedRow(await compared(point, RUNS_OF_SHORT_WORK), 2.5));
  }
  rows.push(checkerRow(await compared('paging/arc k=6', 2)));
  const large = await compared('paging/arc k=7', 1);
  return [...rows, speedRow(large, 5), await memoryRow(large)];
};
