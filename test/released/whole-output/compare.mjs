// Compares the whole output of this checkout's build with that of the release. Run `npm run build` first.
//
//   node test/released/whole-output/compare.mjs [verify|hunts|commands]... [--only TEXT]
//
// --only TEXT      runs the command lines that contain TEXT
// --main MAIN_JS   compares another build
// --record MAIN_JS records that build's output, in place of comparing
import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { writeTampered } from './tampered.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = resolve(here, '../../..');
const MOST_DIFF_LINES = 16;
const MOST_DIFF_COLUMNS = 600;
const PROGRESS_LINE = /^(\d+s|\d+m\d\ds|\d+h\d\dm) {2}.*\n/gm;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, main: { type: 'string' }, record: { type: 'string' } },
});
const main = resolve(flags.record ?? flags.main ?? join(root, 'dist/src/cli/main.js'));
const temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'worstcase-whole-')));
const inputs = join(temporary, 'inputs');

const GROUPS = {
  commands: () => commandLinesOf('commands.txt'),
  hunts: () => commandLinesOf('hunts.txt'),
  // The long limit keeps a busy machine from changing a verdict.
  verify: () => ['verify --time 10m --json --out out', 'verify --time 10m'],
};

function commandLinesOf(file) {
  const lines = fs.readFileSync(join(here, file), 'utf8').split('\n');
  return lines
    .filter((line) => line && !line.startsWith('#'))
    .flatMap((line) => (/^(help|--)/.test(line) ? [line] : [line, `${line} --json`]));
}

/** The files that each command finds in its folder. */
function prepareInputs() {
  const copy = (from, to = '') => fs.cpSync(join(root, from), join(inputs, to), { recursive: true });
  copy('proofs/certificates');
  copy('docs/examples', 'examples');
  copy('test/released/fixtures/saved');
  copy('test/released/fixtures/every-verdict.ts', 'every-verdict.ts');
  copy('test/released/fixtures/requests.csv', 'requests.csv');
  copy('test/released/whole-output/fixtures/inputs');
  writeTampered(inputs);
  fs.symlinkSync(join(root, 'node_modules'), join(temporary, 'node_modules'));
}

function sortedKeys(_key, value) {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** What `--out` wrote. The JSON files in a folder are many and large, so only their digests are kept. */
function writtenFiles(folder) {
  const sections = [];
  for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
    const path = join(folder, name);
    if (!name.startsWith('out') || fs.statSync(path).isDirectory()) continue;
    const text = fs.readFileSync(path, 'utf8');
    if (name.startsWith('out/') && name.endsWith('.json')) {
      const digest = createHash('sha256').update(JSON.stringify(JSON.parse(text), sortedKeys));
      sections.push(`[file ${name}] ${digest.digest('hex').slice(0, 20)}\n`);
    } else {
      sections.push(`[file ${name}]\n${text}`);
    }
  }
  return sections.join('');
}

async function outputOf(commandLine) {
  const cwd = fs.mkdtempSync(join(temporary, 'run-'));
  fs.cpSync(inputs, cwd, { recursive: true });
  const args = commandLine.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  const env = { ...process.env, WORSTCASE_DEBUG: '', FORCE_COLOR: undefined };
  const printed = await new Promise((done) => {
    const child = execFile(process.execPath, [main, ...args], { cwd, env, maxBuffer: 2 ** 28 }, (error, out, err) => {
      const exit = error ? (error.code ?? error.signal) : 0;
      done(`[exit ${exit}]\n[stdout]\n${out}[stderr]\n${err.replace(PROGRESS_LINE, '')}`);
    });
    child.stdin.end();
  });
  const output = printed + writtenFiles(cwd);
  fs.rmSync(cwd, { recursive: true });
  return output.replaceAll(cwd, '<folder>').replace(/,"bytesPerState":\d+/g, '');
}

function shortDiff(recorded, actual) {
  const paths = [join(temporary, 'recorded'), join(temporary, 'actual')];
  fs.writeFileSync(paths[0], recorded);
  fs.writeFileSync(paths[1], actual);
  const lines = spawnSync('diff', paths, { encoding: 'utf8', maxBuffer: 2 ** 28 })
    .stdout.trimEnd()
    .split('\n');
  const shown = lines.slice(0, MOST_DIFF_LINES).map((line) => `  ${line.slice(0, MOST_DIFF_COLUMNS)}`);
  if (lines.length > MOST_DIFF_LINES) shown.push(`  and ${lines.length - MOST_DIFF_LINES} more lines`);
  return shown.join('\n');
}

/** Returns how many command lines differ. */
async function runGroup(group) {
  const started = Date.now();
  const path = join(here, 'fixtures/recorded', `${group}.json`);
  const recorded = fs.existsSync(path) ? JSON.parse(fs.readFileSync(path, 'utf8')) : {};
  const all = GROUPS[group]();
  const chosen = all.filter((line) => line.includes(flags.only ?? ''));
  const queue = [...chosen];
  let differences = 0;

  async function drainQueue() {
    for (let line = queue.shift(); line; line = queue.shift()) {
      const actual = await outputOf(line);
      const expected = recorded[line]?.join('\n') ?? '';
      if (flags.record) recorded[line] = actual.split('\n');
      else if (actual !== expected) {
        differences++;
        console.log(`worstcase ${line}\n${shortDiff(expected, actual)}\n`);
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, drainQueue));

  if (flags.record) {
    const inOrder = Object.fromEntries(all.map((line) => [line, recorded[line]]));
    fs.writeFileSync(path, `${JSON.stringify(inOrder, null, 1)}\n`);
  }
  const outcome = flags.record ? `recorded in ${relative(root, path)}` : `${differences} differ (< release, > now)`;
  console.log(`${group}: ${chosen.length} run in ${Math.round((Date.now() - started) / 1000)} s, ${outcome}`);
  return differences;
}

try {
  prepareInputs();
  for (const group of positionals.length > 0 ? positionals : Object.keys(GROUPS)) {
    if (!(group in GROUPS)) throw new Error(`no group ${group}: choose from ${Object.keys(GROUPS).join(', ')}`);
    if ((await runGroup(group)) > 0) process.exitCode = 1;
  }
} finally {
  fs.rmSync(temporary, { recursive: true, force: true });
}
