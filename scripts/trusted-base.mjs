// Prints the code that a verdict rests on, besides the problem's own rules: each file's lines, and their sum.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDERS = ['src/kernel', 'src/check'];

const root = new URL('../', import.meta.url);
const files = FOLDERS.flatMap((folder) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort(),
);

let total = 0;
for (const file of files) {
  const lines = readFileSync(new URL(file, root), 'utf8').split('\n').length - 1;
  total += lines;
  console.log(`${String(lines).padStart(5)}  ${file}`);
}
console.log(`${total.toLocaleString('en-US')} lines in ${files.length} files`);
