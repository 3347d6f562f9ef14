// Compiles into a clean dist/, so that a deleted claim or adversary is not discovered there.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--noCheck'], { stdio: 'inherit' });
chmodSync('dist/src/cli/main.js', 0o755);
