import { Command, Option } from '@commander-js/extra-typings';
import { listing } from '../../commands/list/listing.js';
import { examplesText } from '../arguments.js';
import { detailsText, overviewText } from '../text/list.js';

export const command = new Command('list')
  .description('show the built-in problems, policies, adversaries and claims')
  .argument('[name]', 'problems, policies, adversaries or claims; or one of them, or a paper, by name')
  .option('--json', 'print one line of JSON for each')
  // Scripts pass these to every command. Listing has no use for them.
  .addOption(new Option('--workers <count>').hideHelp())
  .addOption(new Option('--time <limit>').hideHelp())
  .addOption(new Option('--memory <limit>').hideHelp())
  .addHelpText('after', examplesText(['list', 'list policies', 'list checkpoint', 'list paging/arc', 'list albers']))
  .action(async (name, { json }) => {
    const { named, others } = await listing(name);
    if (json) console.log([...named, ...others].map((item) => JSON.stringify(item)).join('\n'));
    else console.log([...named.map(detailsText), overviewText(others)].filter(Boolean).join('\n\n'));
  });
