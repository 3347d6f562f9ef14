import { type CommandUnknownOpts, Option, Command as Parser } from '@commander-js/extra-typings';
import type { Command, GivenFlags, Terminal } from '../commands/command.js';
import { InputError } from '../kernel/errors.js';
import type { Flag } from '../runtime/options.js';
import { FLAGS, flagName } from '../runtime/options.js';
import { runApp } from './app.js';
import { present } from './present.js';

const terminal: Terminal = { present, openApp: runApp };

/** The parser of one command, with a flag for each option that its schema marks as one. */
export function subcommand(name: string, command: Command): CommandUnknownOpts {
  const parser: CommandUnknownOpts = new Parser(name).description(command.description);
  for (const [syntax, help] of Object.entries(command.arguments)) parser.argument(syntax, help);
  for (const [option, schema] of Object.entries(command.flags)) {
    const described = FLAGS.get(schema);
    if (described !== undefined) addFlag(parser, flagName(option), described);
  }
  const examples = command.examples.map((example) => `  worstcase ${example}`);
  return parser
    .addHelpText('after', ['', 'Examples:', ...examples].join('\n'))
    .action(() => command.start(parser.args, parser.opts() as GivenFlags, terminal));
}

function addFlag(parser: CommandUnknownOpts, name: string, { value, help, off }: Flag): void {
  parser.addOption(
    new Option(value === undefined ? `--${name}` : `--${name} <${value}>`, help).hideHelp(help === undefined),
  );
  if (off !== undefined) parser.option(`--no-${name}`, off);
  // Commander would keep the last value of a repeated flag, and drop the others in silence.
  let given = 0;
  parser.on(`option:${name}`, () => {
    if (value !== undefined && ++given > 1) throw new InputError(`--${name} is given twice`);
  });
}
