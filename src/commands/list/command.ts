import { z } from 'zod';
import { flag, toggle } from '../../runtime/options.js';
import { type Command, jsonOf } from '../command.js';
import { listing } from './listing.js';
import { detailsText, overviewText } from './text.js';

export const command: Command = {
  description: 'show the built-in problems, policies, adversaries and claims',
  examples: ['list', 'list policies', 'list checkpoint', 'list paging/arc', 'list albers'],
  arguments: {
    '[name]':
      'a group (problems, policies, adversaries or claims), one member of a group, or a paper (default: everything)',
  },
  flags: {
    json: toggle('print one line of JSON for each entry'),
    // Scripts pass these to every command. Listing has no use for them.
    workers: flag(z.string(), 'count'),
    time: flag(z.string(), 'limit'),
    memory: flag(z.string(), 'limit'),
  },
  async start([name], { json }) {
    const { named, others } = await listing(name);
    if (json) console.log([...named, ...others].map(jsonOf).join('\n'));
    else console.log([...named.map(detailsText), overviewText(others)].filter(Boolean).join('\n\n'));
  },
};
