// Compiles into a clean dist/, so that a deleted claim or adversary is not discovered there.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'rolldown';
import { mergeModules } from './merge-modules.mjs';

const EXECUTABLE = 'dist/src/cli/main.js';
const BROWSER = 'src/io/export/html/browser';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--noCheck'], { stdio: 'inherit' });
rmSync(`dist/${BROWSER}`, { recursive: true });
await mergeModules('dist', EXECUTABLE);
// Every exported page holds a copy of these two.
await build({ input: `${BROWSER}/main.ts`, output: { file: 'dist/page/script.js', format: 'iife' } });
copyFileSync(`${BROWSER}/page.css`, 'dist/page/page.css');
chmodSync(EXECUTABLE, 0o755);
