import { Command, type Option } from '@commander-js/extra-typings';
import { InputError } from '../kernel/errors.js';

/** Commander would keep the last value of a repeated option, and drop the others in silence. */
class StrictCommand extends Command {
  override addOption(option: Option): never {
    let given = 0;
    this.on(`option:${option.name()}`, () => {
      if (option.required && !option.variadic && ++given > 1) throw new InputError(`${option.long} is given twice`);
    });
    return super.addOption(option) as never;
  }
}

/** A command with the options that every job takes. `examples` end its help. */
export function jobCommand(name: string, summary: string, examples: readonly string[]) {
  return new StrictCommand(name)
    .description(summary)
    .option('--json', 'print one line of JSON for each result')
    .option('--workers <count>', 'how many workers to use (default: one for each core)')
    .option('--time <limit>', 'time limit for each result, such as 30s or 5m')
    .option('--memory <limit>', 'memory for all workers, such as 4GB (default: half of the machine)')
    .option('--resume <folder>', 'save finished work there, and continue from it')
    .option('--redis <url>', 'hand the work to `worstcase worker` processes')
    .addHelpText('after', examplesText(examples));
}

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  worstcase ${example}`).join('\n')}`;
}

/** Parts the words of a command line into `name=value` parameters and the rest. */
export function splitArguments(words: readonly string[]): { names: string[]; params: Record<string, string> } {
  const names: string[] = [];
  const params = new Map<string, string>();
  for (const word of words) {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
    if (name === undefined) names.push(word);
    else if (params.has(name)) throw new InputError(`parameter ${name} is given twice. To sweep it, write ${name}=2,4`);
    else params.set(name, value);
  }
  return { names, params: Object.fromEntries(params) };
}

/** The one name that a command takes. `what` is such as "a policy, such as paging/lru". */
export function onlyName(names: readonly string[], what: string): string {
  if (names.length === 0) throw new InputError(`name ${what}`);
  if (names.length > 1) throw new InputError(`unexpected argument "${names[1]}". Parameters are written name=value`);
  return names[0];
}
