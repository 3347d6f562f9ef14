// Runs each `console` block of the manual in a shell. A block of code with a title is a file that the reader saves.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { executable, root, scratch } from '../support/cli.js';
import { FENCED, pages } from './pages.js';

const EXAMPLES = join(root, 'docs/examples');
/** As the whole output of a command, it stands for any. */
const LEFT_OUT = '...\n';
/** A slow machine prints these in a pipe. */
const PROGRESS = /^\d+[smh]\S* {2}.*\n/gm;

/** A folder with the examples, in which the package is installed. */
function readersFolder() {
  const cwd = scratch({ worstcase: `#!/bin/sh\nexec "${process.execPath}" "${executable}" "$@"\n` });
  chmodSync(join(cwd, 'worstcase'), 0o755);
  cpSync(EXAMPLES, cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/worstcase'));
  return cwd;
}

function printedBy(command, cwd) {
  const env = { ...process.env, PATH: `${cwd}${delimiter}${process.env.PATH}` };
  return new Promise((done) => {
    execFile('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env }, (error, stdout) =>
      done({ exit: error?.code ?? 0, output: stdout.replace(PROGRESS, '') }),
    );
  });
}

async function replayed(transcript, cwd) {
  let text = '';
  for (const [, command, shown] of transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { exit, output } = await printedBy(command, cwd);
    expect(exit, `${command}\n${output}`).not.toBe(2);
    text += `$ ${command}\n${shown === LEFT_OUT && exit === 0 ? shown : output}`;
  }
  return text;
}

test.each(pages.filter(({ text }) => text.includes('```console')))(
  '$path shows what its commands print',
  async ({ path, text }) => {
    const cwd = readersFolder();
    let actual = text;
    for (const [block, language, title, body] of text.matchAll(FENCED)) {
      if (title !== undefined) {
        if (existsSync(join(EXAMPLES, title))) expect(body).toBe(readFileSync(join(EXAMPLES, title), 'utf8'));
        writeFileSync(join(cwd, title), body);
      }
      if (language !== 'console') continue;
      const fresh = `\`\`\`console\n${await replayed(body, cwd)}\`\`\``;
      actual = actual.replace(block, () => fresh);
    }
    if (process.env.UPDATE_TRANSCRIPTS) writeFileSync(join(root, path), actual);
    else expect(actual).toBe(text);
  },
);
