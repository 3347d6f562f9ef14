import type { CheckedEntry, CheckLine } from '../../commands/tasks/check.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { formatParams } from '../../kernel/params.js';
import { Exit, type View } from '../present.js';
import { lowerText } from './lower-bound.js';
import { numberText } from './run.js';

export const checkView: View<CheckLine> = {
  each({ file, valid, reason, stopped, entries }) {
    if (!valid) return printable(`${file}: ${stopped === undefined ? 'invalid' : 'not checked'}: ${reason}`);
    const rows = entries.map((entry) => [subjectText(entry), formatParams(entry.params), showsText(entry)]);
    return `${printable(file)}: valid\n${formatTable(rows, '  ')}`;
  },
  exit({ valid, stopped }) {
    if (valid) return Exit.done;
    return stopped === undefined ? Exit.refuted : Exit.limit;
  },
};

function subjectText({ kind, problem, policy = problem, versus }: CheckedEntry): string {
  if (kind === 'game') return `best policy for ${problem}`;
  return versus === undefined ? policy : `${policy} versus ${versus}`;
}

function showsText({ lower, upper, additive, observed, finite }: CheckedEntry): string {
  if (lower === undefined) return 'legal requests; no ratio is claimed';
  if (finite) return `ratio ${numberText(lower)} on one finite sequence`;
  if (observed) return `growth of ${numberText(lower)} observed, not proved`;
  const constant = additive === undefined ? '' : `, additive constant ${numberText(additive)}`;
  if (lower === upper) return `ratio ${numberText(lower)}${constant}`;
  if (upper === undefined) return `ratio at least ${lowerText(lower)}`;
  return `ratio ${lower === '0' ? 'at most' : `from ${lowerText(lower)} to`} ${numberText(upper)}${constant}`;
}
