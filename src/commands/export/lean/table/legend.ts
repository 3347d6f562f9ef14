import { printable } from '../../../../common/printable.js';
import type { Model } from '../../../../kernel/model.js';
import { describePicture } from '../../strategy/graph.js';
import type { MoveTable } from './move-table.js';

/** The tables in words, by their names in Lean. */
export function legendText(tables: Readonly<Record<string, MoveTable>>, { requestNames, objective }: Model): string {
  const nameOf = (request: number): string => requestNames?.[request] ?? String(request);
  const lines = [
    'The tables of Proof/Tables.lean in words. Lean does not read this file.',
    `Under each state stands each request that may come, with its moves: the next state, and in brackets the ${objective}.`,
    ...(requestNames?.map((name, request) => `request ${request} is ${name}`) ?? []),
  ];
  for (const [name, { side, states }] of Object.entries(tables)) {
    lines.push('', name);
    for (const [state, { config, moves, finish }] of states.entries()) {
      lines.push(`  state ${state}: ${describePicture(side.picture(config), nameOf)}`);
      for (const [request, answers] of moves.entries()) {
        const listed = answers.map(({ target, amount }) => `${target} (${amount})`);
        if (listed.length > 0) lines.push(`    request ${request}: ${listed.join(', ')}`);
      }
      if (finish !== undefined) lines.push(`    end: (${finish})`);
    }
  }
  return `${lines.map(printable).join('\n')}\n`;
}
