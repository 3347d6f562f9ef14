// Writes docs/results.md from a run of `verify --deep`. Further arguments, such as --resume FOLDER, go to verify.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PREFACE = `\`npm run results\` writes this page from \`worstcase verify --deep\`. [Claims](claims.md) explains the verdicts, and
[open values](open-values.md) says how far the unsettled cases have been taken. Each claim's file in \`proofs/\` has its
source and its grid, and \`verify --deep --out FOLDER\` lists every point with its evidence.`;

const folder = mkdtempSync(join(tmpdir(), 'worstcase-results-'));
try {
  const command = ['dist/src/cli/main.js', 'verify', '--deep', '--out', folder, ...process.argv.slice(2)];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  process.exitCode = status ?? 1;
  if (status === 0) {
    const [summary] = readFileSync(join(folder, 'report.md'), 'utf8').split('\n## Every check');
    writeFileSync('docs/results.md', summary.replace('\n', `\n\n${PREFACE}\n`));
  }
} finally {
  rmSync(folder, { recursive: true });
}
