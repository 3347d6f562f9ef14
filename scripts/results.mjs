// Writes docs/results.md and docs/verdicts.md from a run of `verify --deep`.
// Further arguments, such as --resume FOLDER, go to verify.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const RESULTS = 'docs/results.md';
const VERDICTS = 'docs/verdicts.md';
/** It reports runs that are too long for verify, and is kept as it is. */
const KEPT_SECTION = '\n## Open questions';

const RESULTS_PREFACE = `# Results

*\`npm run results\` writes this page from \`worstcase verify --deep\`, except for the open questions.*

What worstcase adds to the papers that it checks: [new values](#new-values), [theorems for every k](#theorems-for-every-k),
[errata](#errata), [notes on the sources](#notes-on-the-sources) and [open questions](#open-questions).
[Verdicts](verdicts.md) lists every claim, [Proofs](reference/proofs.md) says what "proved" means, and the
[glossary](glossary.md) defines the other terms. The largest values, such as the exact ratio for a window of 5 and ARC's up to k = 8,
are too slow for verify. They stand with the open questions.

To repeat a result, give verify its [claim](guides/conjecture.md), as in \`worstcase verify classic/arc --deep\`.
`;

const THEOREMS_PREFACE = `## Theorems for every k

These are proved in [Lean](reference/proofs.md) for all the sizes under "Covers". To check them, run \`lake build\` in
\`proofs/lean\`, where \`EveryK.lean\` states them. There are infinitely many pages, all of size 1, and the optimum may follow
any legal schedule.`;

const VERDICTS_PREFACE = `# Verdicts

Every built-in [claim](guides/conjecture.md), as \`worstcase verify --deep\` finds it. [Results](results.md) has the new values
and the errata, and the [glossary](glossary.md) defines the verdicts. Each claim's file in \`proofs/\` names its source and its
parameters, and \`--out FOLDER\` saves every check with its evidence. \`npm run results\` writes this page.
`;

/** The text before and after the first `marker`. */
function cut(text, marker) {
  const at = text.indexOf(marker);
  if (at < 0) throw new Error(`"${marker.trim()}" is missing`);
  return [text.slice(0, at), text.slice(at)];
}

function writePages(report, kept) {
  const [opening, afterOpening] = cut(report, '\n## New values');
  const [findings, afterFindings] = cut(afterOpening, '\n## Verdicts');
  const [verdicts] = cut(afterFindings, '\n## Every check');
  const total = opening.replace('# Results\n', '');
  writeFileSync(RESULTS, RESULTS_PREFACE + findings.replace('## Theorems in Lean', THEOREMS_PREFACE) + kept);
  writeFileSync(VERDICTS, VERDICTS_PREFACE + total + verdicts.replace('## Verdicts', '## Claims'));
}

const folder = mkdtempSync(join(tmpdir(), 'worstcase-results-'));
try {
  const command = ['dist/src/cli/main.js', 'verify', '--deep', '--out', folder, ...process.argv.slice(2)];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  process.exitCode = status ?? 1;
  if (status === 0) {
    const [, kept] = cut(readFileSync(RESULTS, 'utf8'), KEPT_SECTION);
    writePages(readFileSync(join(folder, 'report.md'), 'utf8'), kept);
  }
} finally {
  rmSync(folder, { recursive: true });
}
