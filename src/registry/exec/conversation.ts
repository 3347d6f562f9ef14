import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { printable } from '../../common/printable.js';
import { PATIENCE_SECONDS, type ProgramReply, type Questions } from './messages.js';

const LONGEST_ANSWER = 200;
const KEPT_ERROR_OUTPUT = 1000;
/** What a program wrote before it ended may arrive after the exit event. */
const LATE_OUTPUT_MILLISECONDS = 200;

interface Pending extends Questions {
  readonly hits: Uint8Array;
  /** How many keys are answered, or -1 until the reset is. */
  answered: number;
}

/** Speaks the line protocol with one program. Each `ask` leads to one call of `reply`. */
export class Conversation {
  #pending: Pending | undefined;
  #fault: string | undefined;
  #unfinishedLine = '';
  #errorOutput = '';
  #silence: NodeJS.Timeout | undefined;

  constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly reply: (reply: ProgramReply) => void,
  ) {
    child.on('error', (error) => this.#fail(`could not be started: ${error.message}`));
    child.on('exit', (code, signal) => {
      const ending = signal === null ? `exited with code ${code}` : `was ended by ${signal}`;
      setTimeout(() => this.#fail(`${ending} before it answered${this.#question()}`), LATE_OUTPUT_MILLISECONDS);
    });
    // A broken pipe means that it has exited or will not answer, and both are reported.
    child.stdin.on('error', () => undefined);
    child.stdout.setEncoding('utf8').on('data', (text: string) => this.#hear(text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#errorOutput = (this.#errorOutput + text).slice(-KEPT_ERROR_OUTPUT);
    });
  }

  ask({ reset, keys }: Questions): void {
    this.#pending = { reset, keys, hits: new Uint8Array(keys.length), answered: reset === undefined ? 0 : -1 };
    if (this.#fault !== undefined) {
      this.#fail(this.#fault);
      return;
    }
    this.#silence = setTimeout(() => {
      this.#fail(
        `hung: it gave no answer${this.#question(' to')} within ${PATIENCE_SECONDS} s. Does it flush each line?`,
      );
    }, PATIENCE_SECONDS * 1000);
    const opening = reset === undefined ? '' : `reset ${reset}\n`;
    this.child.stdin.write(`${opening}get ${keys.join('\nget ')}\n`);
  }

  #hear(text: string): void {
    const lines = (this.#unfinishedLine + text).split('\n');
    this.#unfinishedLine = lines.pop() as string;
    if (lines.length > 0) this.#silence?.refresh();
    if (this.#unfinishedLine.length > LONGEST_ANSWER) lines.push(this.#unfinishedLine);
    for (const line of lines) if (this.#fault === undefined) this.#take(line.trim());

    const pending = this.#pending;
    if (pending !== undefined && pending.answered === pending.keys.length) this.#finish({ hits: pending.hits });
  }

  #take(answer: string): void {
    const pending = this.#pending;
    const said = (): string => `"${printable(answer.slice(0, LONGEST_ANSWER))}"`;
    if (pending === undefined || pending.answered === pending.keys.length) {
      this.#fail(`wrote ${said()} without being asked. Other output belongs on standard error`);
    } else if (pending.answered < 0 ? answer !== 'ok' : answer !== 'hit' && answer !== 'miss') {
      this.#fail(
        `answered ${said()}${this.#question(' to')}, in place of ${pending.answered < 0 ? '"ok"' : '"hit" or "miss"'}`,
      );
    } else {
      if (answer === 'hit') pending.hits[pending.answered] = 1;
      pending.answered++;
    }
  }

  /** The line that awaits an answer, for a message. */
  #question(preposition = ''): string {
    if (this.#pending === undefined) return '';
    const { reset, keys, answered } = this.#pending;
    return `${preposition} "${answered < 0 ? `reset ${reset}` : `get ${keys[answered]}`}"`;
  }

  #fail(reason: string): void {
    const errorOutput = this.#errorOutput.trim().split(/\r?\n/).map(printable).join('\n  ');
    this.#fault ??= errorOutput === '' ? reason : `${reason}\nIts standard error ended with:\n  ${errorOutput}`;
    this.child.stdout.destroy();
    this.child.kill('SIGKILL');
    if (this.#pending === undefined) return;
    this.#finish({ fault: this.#fault, arrived: Math.min(this.#pending.answered + 1, this.#pending.keys.length) });
  }

  #finish(reply: ProgramReply): void {
    clearTimeout(this.#silence);
    this.#silence = undefined;
    this.#pending = undefined;
    this.reply(reply);
  }
}
