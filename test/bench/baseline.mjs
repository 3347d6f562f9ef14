// The first release, built beside the current code, and a way to time either one's command as a whole process.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const RELEASE = '4f128e0';
const COMMAND = 'dist/src/cli/main.js';
const MILLISECONDS_BETWEEN_SAMPLES = 25;
const root = fileURLToPath(new URL('../..', import.meta.url));

export const current = join(root, COMMAND);

/** The release's command. It is built once, in the temporary folder. */
export function baseline() {
  const folder = join(tmpdir(), `worstcase-${RELEASE}`);
  if (!existsSync(join(folder, COMMAND))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync('git', ['archive', RELEASE], { cwd: root, maxBuffer: 2 ** 30 });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    execFileSync('npm', ['ci', '--ignore-scripts'], { cwd: folder, stdio: 'ignore' });
    execFileSync('npm', ['run', 'build'], { cwd: folder, stdio: 'ignore' });
  }
  return join(folder, COMMAND);
}

/** Runs a command with `--json`. `megabytes` is the peak of its process and its workers' together, and needs Linux. */
export async function timed(command, words) {
  const began = performance.now();
  const child = spawn(process.execPath, [command, ...words, '--json'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const peaks = new Map();
  const sampler = setInterval(() => notePeaks(child.pid, peaks), MILLISECONDS_BETWEEN_SAMPLES);
  const [output, [exit]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  clearInterval(sampler);
  if (exit !== 0) throw new Error(`${words.join(' ')} exited with ${exit}`);
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes: [...peaks.values()].reduce((sum, kilobytes) => sum + kilobytes / 1024, 0),
    lines: output.trim().split('\n').map(JSON.parse),
  };
}

/** For short commands, which vary more: the fastest of several runs of each, taken in turns. */
export async function fastestOf(runs, ...commands) {
  const fastest = [];
  for (let run = 0; run < runs; run++) {
    for (const [index, [command, words]] of commands.entries()) {
      const result = await timed(command, words);
      if (!(fastest[index]?.seconds < result.seconds)) fastest[index] = result;
    }
  }
  return fastest;
}

function notePeaks(pid, peaks) {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (kilobytes) peaks.set(pid, Number(kilobytes));
    for (const child of readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? []) {
      notePeaks(Number(child), peaks);
    }
  } catch {
    // The process has ended.
  }
}
