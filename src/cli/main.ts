#!/usr/bin/env node
import { Command, CommanderError } from '@commander-js/extra-typings';
import { messageOf } from '../core/errors.js';

const COMMANDS = [
  'list',
  'run',
  'hunt',
  'ratio',
  'game',
  'markov',
  'verify',
  'check',
  'replay',
  'play',
  'export',
  'new',
  'worker',
];

const program = new Command('worstcase').exitOverride();
try {
  // Only the command that is asked for is loaded, which keeps start-up short.
  const [, , asked] = process.argv;
  for (const name of COMMANDS.includes(asked) ? [asked] : COMMANDS) {
    const { command } = await import(`./commands/${name}.js`);
    program.addCommand(command.exitOverride());
  }
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : 2;
  else {
    console.error(`worstcase: ${messageOf(thrown)}`);
    if (process.env.WORSTCASE_DEBUG) console.error(thrown);
    process.exitCode = 2;
  }
}
