import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROUNDS = 21;
const TARGET = 5;
const executable = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
// Extra certificates slow every start of Node by the same amount, which would flatter the ratio.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

function millisecondsOf(args) {
  const began = performance.now();
  execFileSync(process.execPath, args, { env });
  return performance.now() - began;
}

function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export default async () => {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    bare: millisecondsOf(['-e', '0']),
    run: millisecondsOf([executable, 'run', 'paging/lru', 'k=3', '--seq', 'a b c d a b']),
  }));
  const ratio = median(rounds.map(({ run }) => run)) / median(rounds.map(({ bare }) => bare));
  return [
    {
      work: 'Start-up of `run` on a short sequence',
      beside: '`node -e 0`',
      figure: `${ratio.toFixed(1)} times`,
      target: `at most ${TARGET} times`,
      met: ratio <= TARGET,
    },
  ];
};
