import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import type { Entry } from '../../io/saved/entry.js';
import { formatTable } from '../../io/text/table.js';
import type { Params } from '../../kernel/model.js';
import type { View } from '../command.js';
import { Exit } from '../exit.js';
import { lowerText, numberText } from '../text.js';

/** What one entry of a file was found to show. */
export type CheckedEntry = Pick<
  Entry,
  'kind' | 'problem' | 'policy' | 'params' | 'lower' | 'upper' | 'additive' | 'observed'
> & {
  readonly versus?: string;
  /** Set for a witness that is one finite sequence. */
  readonly finite?: boolean;
};

export interface CheckLine {
  readonly file: string;
  /** Those of the entry at fault, or else of the first. */
  readonly params: Params;
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly reason?: string;
  /** The entries that were accepted. */
  readonly entries: readonly CheckedEntry[];
  /** Present if a limit came first, so that the file is neither accepted nor rejected. */
  readonly stopped?: string;
}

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
