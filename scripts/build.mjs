// Compiles into a clean dist/, so that a deleted claim or adversary is not discovered there.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { mergeModules } from './merge-modules.mjs';

const EXECUTABLE = 'dist/src/cli/main.js';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--noCheck'], { stdio: 'inherit' });
await mergeModules('dist', EXECUTABLE);
chmodSync(EXECUTABLE, 0o755);
