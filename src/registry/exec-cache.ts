import { createHash } from 'node:crypto';
import { InputError, PolicyFault, withSequence } from '../kernel/errors.js';
import { blackBox, type Replay } from '../problems/black-box/black-box.js';
import { Program } from './exec/program.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';

const KEYS_PER_EXCHANGE = 8192;

/** A program that speaks the line protocol of docs/guides/real-cache.md. It starts at its first replay. */
export function execCache(command: string): Promise<LoadedPolicy> {
  if (command.trim() === '') throw new InputError('--exec needs a command, such as --exec "python3 cache.py"');
  const name = `exec:${command}`;
  const replayer = blackBox({ name }, (replay) => drive(command, `paging/${name}`, replay));
  return loadedPolicy(replayer, createHash('sha256').update(command).digest('hex'));
}

function drive(command: string, policy: string, { sequence, length, k, budget }: Replay): Uint8Array {
  const hits = new Uint8Array(length);
  for (let done = 0; done < length; done += KEYS_PER_EXCHANGE) {
    const keys = new Uint32Array(Math.min(KEYS_PER_EXCHANGE, length - done)).map(
      (_, offset) => sequence[done + offset],
    );
    const reply = Program.of(command).exchange({ reset: done === 0 ? k : undefined, keys }, budget);
    if ('fault' in reply) throw withSequence(new PolicyFault(policy, reply.fault), sequence, done + reply.arrived);
    hits.set(reply.hits, done);
  }
  return hits;
}
