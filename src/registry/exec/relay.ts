// The thread that runs a program and talks to it. See program.ts.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { workerData } from 'node:worker_threads';
import { messageOf } from '../../kernel/errors.js';
import { Conversation } from './conversation.js';
import { type ProgramReply, type Questions, REPLIED, type RelayData, STARTED } from './messages.js';

// The program gets a process group of its own, with a guard that waits on descriptor 3. That closes however
// this thread ends, even by SIGKILL, and the guard then kills the group: the program and all that it started.
const GUARDED = '{ read -r _ <&3; kill -s KILL 0; } <&- >&- 2>&- & exec /bin/sh -c "$1" 3<&-';

function start(command: string): ChildProcessWithoutNullStreams {
  if (process.platform === 'win32') return spawn(command, { shell: true, windowsHide: true });
  return spawn('/bin/sh', ['-c', GUARDED, 'sh', command], { detached: true, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
}

const { command, port, signals } = workerData as RelayData;
let conversation: Conversation | undefined;

function reply(message: ProgramReply): void {
  port.postMessage(message);
  Atomics.store(signals, REPLIED, 1);
  Atomics.notify(signals, REPLIED);
}

Atomics.store(signals, STARTED, 1);
port.on('message', (questions: Questions) => {
  try {
    conversation ??= new Conversation(start(command), reply);
    conversation.ask(questions);
  } catch (error) {
    reply({ fault: `could not be started: ${messageOf(error)}`, arrived: 0 });
  }
});
