import { Command, CommanderError, type CommandUnknownOpts, Option } from '@commander-js/extra-typings';
import { type Command as CommandDefinition, Exit, type GivenFlags, type Terminal } from '../commands/command.js';
import { InputError } from '../kernel/errors.js';
import { FLAGS, type Flag, flagName } from '../runtime/options.js';
import { runApp } from './app.js';
import { handleClosedStreams } from './closed-streams.js';
import { complain, safeLines } from './complain.js';
import { interruptible } from './interrupt.js';
import { present } from './present.js';

/** Each is the file `commands/<name>/command.ts`, which is loaded only when it is asked for. */
export const COMMANDS = {
  list: 'show the problems, policies, adversaries and claims',
  run: 'compare a policy with the optimum on requests that you give',
  hunt: "search for a policy's worst case",
  ratio: "compute a policy's exact competitive ratio",
  potential: "find a short formula that proves a policy's ratio",
  game: 'compute the best ratio that any policy can have',
  markov: 'find the best policy for requests from a Markov chain',
  verify: 'test the claims of papers, or your own',
  check: 'check saved certificates and witnesses again',
  replay: 'step through a saved witness',
  play: 'play the adversary or the policy yourself',
  export: 'turn a saved result into a page, a figure, a table, a trace or a Lean proof',
  new: 'write a policy, claim, adversary or problem file to start from',
  worker: 'take work from other machines through Redis',
};

const DRAWN_WITH_INK = ['verify', 'replay', 'play'];
/** No flag has a name of one letter, and most parameters do. */
const PARAMETER_AS_FLAG = /unknown option '--?([A-Za-z])(=.*)?'/;

const EXAMPLES = `
Examples:
  worstcase verify
  worstcase run paging/lru,paging/fifo k=3 --seq 'a b c d a b'
  worstcase hunt paging/clock k=8 --bound k
  worstcase ratio paging/arc k=2..4
  worstcase new policy mine.ts && worstcase hunt ./mine.ts k=4

With no arguments on a terminal, it opens the interactive app.
\`worstcase help COMMAND\` shows a command's options and more examples.

Exit codes: 0 done, 1 refuted, 2 bad input or a faulty policy,
3 inconclusive or stopped by a limit,
130 interrupted (143 by SIGTERM, 129 by SIGHUP).`;

export async function runProgram(args: readonly string[]): Promise<void> {
  process.on('uncaughtException', (thrown) => process.exit(complain(thrown)));
  handleClosedStreams();
  // React reads this when it loads, and its development build is several times slower.
  if (args.length === 0 || DRAWN_WITH_INK.includes(args[0])) process.env.NODE_ENV = 'production';
  try {
    if (args.length === 0 && process.stdin.isTTY && process.stdout.isTTY) {
      await runApp();
    } else {
      const program = await programFor(args[0] === 'help' ? args[1] : args[0]);
      await program.parseAsync(args.length === 0 ? ['--help'] : args, { from: 'user' });
    }
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? Exit.done : Exit.badInput;
    else process.exitCode = complain(thrown);
  }
}

async function programFor(asked = ''): Promise<CommandUnknownOpts> {
  const program = withHelpAndErrors(new Command('worstcase'));
  if (Object.hasOwn(COMMANDS, asked)) {
    const { command } = await import(`../commands/${asked}/command.js`);
    return program.addCommand(withHelpAndErrors(subcommand(asked, command)));
  }
  const { version } = await import('../runtime/installation.js');
  program
    .description('Finds the worst case of an online algorithm, and checks claims about it.')
    .usage('<command> [name=value...] [options]')
    .version(version(), '-v, --version', 'show the version')
    .helpCommand('help [command]', "show a command's help")
    .addHelpText('after', EXAMPLES);
  for (const [name, summary] of Object.entries(COMMANDS)) program.command(name).description(summary);
  return program;
}

function withHelpAndErrors(command: CommandUnknownOpts): CommandUnknownOpts {
  const path = command.name() === 'worstcase' ? 'worstcase' : `worstcase ${command.name()}`;
  const reworded = (text: string): string =>
    text.replace(/^error:/, 'worstcase:').replace(PARAMETER_AS_FLAG, '$&. A parameter is written $1=VALUE');
  return command
    .exitOverride()
    .helpOption('-h, --help', 'show this help')
    .showHelpAfterError(`\`${path} --help\` shows its arguments and flags.`)
    .configureOutput({ outputError: (text, write) => write(safeLines(reworded(text))) });
}

const terminal: Terminal = { present, openApp: runApp, interruptible };

/** The parser of one command, with a flag for each option that its schema marks as one. */
function subcommand(name: string, command: CommandDefinition): CommandUnknownOpts {
  const parser: CommandUnknownOpts = new Command(name).description(command.description);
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

function addFlag(parser: CommandUnknownOpts, name: string, { value, help, off, repeats }: Flag): void {
  const option = new Option(value === undefined ? `--${name}` : `--${name} <${value}>`, help);
  if (repeats) option.argParser((next, earlier: string[] = []) => [...earlier, next]);
  parser.addOption(option.hideHelp(help === undefined));
  if (off !== undefined) parser.option(`--no-${name}`, off);
  // Commander would keep the last value of a repeated flag, and drop the others in silence.
  let given = 0;
  parser.on(`option:${name}`, () => {
    if (value !== undefined && !repeats && ++given > 1) throw new InputError(`--${name} is given twice`);
  });
}
