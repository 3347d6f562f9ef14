import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { executable, root } from '../../support/cli.js';

export function eventually<Result>(check: () => Result | Promise<Result>) {
  return vi.waitFor(check, { timeout: 90_000, interval: 25 });
}

/** Starts a program that is killed when the test ends, if it still runs. */
export function startProgram(program: string, args: string[], cwd = root, env = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (text) => {
      printed[stream] += text;
    });
  }
  const exit = new Promise<number | null>((closed) => child.on('close', closed));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, printed, exit };
}

export function start(args: string[], cwd = root, env = {}) {
  return startProgram(process.execPath, [executable, ...args], cwd, env);
}
