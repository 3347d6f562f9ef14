// The reference of the commands, from the schemas that also give `--help`.
import { COMMANDS } from '../../dist/src/cli/program.js';
import { jobFlags } from '../../dist/src/commands/command.js';
import { commonOptions, FLAGS, flagName } from '../../dist/src/runtime/options.js';
import { code, fromTerminal, page, sentence, shellBlock, table } from './markdown.mjs';

const FLAG_COLUMNS = ['Flag', 'Meaning', 'Default'];
const COMMON_ROWS = flagRows(jobFlags(commonOptions.shape));

export async function commandsPage() {
  const commands = [];
  for (const name of Object.keys(COMMANDS)) {
    const { command } = await import(`../../dist/src/commands/${name}/command.js`);
    commands.push({ name, ...command });
  }
  const withCommonFlags = commands.filter(takesCommonFlags).map(({ name }) => code(name));
  return page('Commands', "the commands' schemas", [
    '`worstcase help COMMAND` prints the same facts. [Usage](usage.md) explains parameters, sequences and exit codes.',
    table(
      ['Command', 'Use it to'],
      Object.entries(COMMANDS).map(([name, summary]) => [`[${code(name)}](#${name})`, summary]),
    ),
    '## Common flags',
    `These commands take them: ${withCommonFlags.join(', ')}. A flag without a value is off unless you give it.`,
    table(FLAG_COLUMNS, COMMON_ROWS),
    commands.map(commandSection),
  ]);
}

function commandSection(command) {
  const { name, description, examples, flags } = command;
  const isCommon = takesCommonFlags(command);
  const argumentRows = Object.entries(command.arguments).map(([syntax, help]) => row(syntax, help));
  const ownRows = flagRows(flags).filter(
    (each) => !(isCommon && COMMON_ROWS.some((common) => isSameRow(common, each))),
  );
  return [
    `## ${name}`,
    sentence(fromTerminal(description)),
    code(['worstcase', name, ...Object.keys(command.arguments), '[flags]'].join(' ')),
    table(['Argument or flag', 'Meaning', 'Default'], [...argumentRows, ...ownRows]),
    isCommon && 'It takes the [common flags](#common-flags).',
    shellBlock(examples.map((example) => `worstcase ${example}`)),
  ];
}

function takesCommonFlags({ flags }) {
  const written = flagRows(flags).map(([syntax]) => syntax);
  return COMMON_ROWS.every(([syntax]) => written.includes(syntax));
}

function isSameRow(one, other) {
  return one.every((cell, column) => cell === other[column]);
}

function flagRows(shape) {
  return Object.entries(shape).flatMap(([option, schema]) => {
    const { value, help, off } = FLAGS.get(schema) ?? {};
    if (help === undefined) return [];
    const name = flagName(option);
    const on = row(value === undefined ? `--${name}` : `--${name} <${value}>`, help);
    return off === undefined ? [on] : [on, row(`--no-${name}`, off)];
  });
}

/** A help text states its default at its end, as in `(default: 1)`. */
function row(syntax, help) {
  const [, meaning, byDefault] = /^(.*?)(?: \(default: (.*)\))?$/s.exec(help);
  return [code(syntax), fromTerminal(meaning), fromTerminal(byDefault)];
}
