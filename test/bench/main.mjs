// Runs the benchmarks beside this file, or those named as arguments, and prints one table.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';

const RUN_TOPIC = `
  import { writeFileSync } from 'node:fs';
  process.execArgv.length = 0;
  const topic = await import(process.argv[1]);
  writeFileSync(3, JSON.stringify(await topic.default()));`;

const folder = new URL('.', import.meta.url);
const isTopic = (file) => /^export default/m.test(readFileSync(new URL(file, folder), 'utf8'));
const topics = readdirSync(folder)
  .filter((file) => file.endsWith('.mjs') && isTopic(file))
  .map((file) => file.slice(0, -'.mjs'.length));

const asked = process.argv.length > 2 ? process.argv.slice(2) : topics;
const unknown = asked.find((topic) => !topics.includes(topic));
if (unknown !== undefined) refuse(`unknown topic "${unknown}". Known: ${topics.join(', ')}`);
if (!existsSync(new URL('../../dist/src/index.js', folder))) refuse('build first, with: npm run build');

const machine = [
  cpus()[0]?.model.trim(),
  `${availableParallelism()} cores`,
  `${Math.round(totalmem() / 2 ** 30)} GB`,
  `${process.platform} ${process.arch}`,
  `Node ${process.versions.node}`,
  `load ${loadavg()[0].toFixed(1)} at the start`,
];
const rows = asked.flatMap(measure);
console.log(`${machine.filter(Boolean).join(', ')}\n`);
printTable([
  ['Work', 'Beside', 'Figure', 'Target', 'Met'],
  ...rows.map(({ work, beside, figure, target, met }) => [work, beside, figure, target, met ? 'yes' : 'NO']),
]);
process.exitCode = rows.every(({ met }) => met) ? 0 : 1;

/** Each topic has a process of its own, so that one's garbage and compiled code do not touch the next. */
function measure(topic) {
  console.error(`measuring ${topic}`);
  const args = ['--input-type=module', '--eval', RUN_TOPIC, new URL(`${topic}.mjs`, folder).href];
  const { output, status } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2, 'pipe'] });
  if (status === 0) return JSON.parse(output[3]);
  return [{ work: topic, beside: '', figure: 'failed to run', target: '', met: false }];
}

function printTable([header, ...body]) {
  const widths = header.map((_, column) => Math.max(...[header, ...body].map((row) => row[column].length)));
  for (const row of [header, widths.map((width) => '-'.repeat(width)), ...body]) {
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
}

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}
