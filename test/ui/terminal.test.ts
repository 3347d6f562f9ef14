import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { executable, scratch, worstcase } from '../support/cli.js';

const hasTmux = spawnSync('tmux', ['-V']).status === 0;

test('in a real terminal: from the claims to a replay, a resize, and out', async ({ skip }) => {
  skip(!hasTmux, 'tmux is not installed');
  const [home, temporary] = [scratch(), scratch()];
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(home, 'socket'), ...args], { encoding: 'utf8' });
  const app = `CI=true TMPDIR='${temporary}' '${process.execPath}' '${executable}'`;
  const script = `echo before; modes=$(stty -g); ${app}; echo "exit $?"; [ "$modes" = "$(stty -g)" ] && echo restored; cat`;
  tmux('new-session', '-d', '-x', '80', '-y', '24', 'sh', '-c', script);
  onTestFinished(() => void tmux('kill-server'));
  const sees = (text) =>
    vi.waitFor(() => expect(tmux('capture-pane', '-p')).toMatch(text), { timeout: 90_000, interval: 100 });

  await sees(/\[0 Start\]/);
  tmux('send-keys', '1');
  await sees(/\[1 Claims\][\s\S]*▸ .*✓ proved/);
  tmux('send-keys', 'p', 'Enter');
  await sees(/\[3 Replay\][\s\S]*step 1 of/);
  tmux('send-keys', 'Right', 'Right');
  await sees('step 3 of');
  tmux('resize-window', '-x', '100', '-y', '36');
  await sees(/Running ratio.*Running costs[\s\S]*╰─{48}╯╰─{48}╯/);
  tmux('send-keys', 'q');
  await sees(/^before\nexit 0\nrestored\n/);
  expect(tmux('display-message', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag}').trim()).toBe('0 1 1');
  expect(readdirSync(temporary).filter((name) => name.startsWith('worstcase-'))).toEqual([]);
});

test('without a terminal, play says what to use in its place', async () => {
  expect(await worstcase(['play'])).toMatchObject({
    exit: 2,
    stdout: '',
    stderr: expect.stringContaining('run --steps'),
  });
});
