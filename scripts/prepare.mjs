// A global install from git runs this without the dev dependencies, so it fetches them first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (existsSync('tsconfig.json')) {
  if (!existsSync('node_modules/typescript')) {
    execSync('npm install --global=false --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
  }
  await import('./build.mjs');
}
