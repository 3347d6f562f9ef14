import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const executable = join(root, 'dist/src/cli/main.js');

/** Runs the built command. `lines` holds the parsed output if `--json` is among the arguments. */
export function worstcase(args: string[], { cwd = root, input = '' as string | Buffer, env = {} } = {}) {
  return new Promise<{ exit: number; stdout: string; stderr: string; lines: ReturnType<typeof JSON.parse>[] }>(
    (done) => {
      const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
      const child = execFile(process.execPath, [executable, ...args], options, (error, stdout, stderr) => {
        const printed = args.includes('--json') ? stdout.split('\n').filter(Boolean) : [];
        done({ exit: error ? Number(error.code) : 0, stdout, stderr, lines: printed.map((line) => JSON.parse(line)) });
      });
      child.stdin?.on('error', () => undefined).end(input);
    },
  );
}

/** A folder with these files, removed when the test ends. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'worstcase-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
