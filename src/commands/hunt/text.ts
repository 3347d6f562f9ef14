import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { formatBound } from '../../common/numbers.js';
import { formatParams, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { formatTable } from '../../io/text/table.js';
import { readBound } from '../../kernel/expression/evaluate.js';
import type { ClaimedText } from '../../registry/statement.js';
import { Exit, exitOf, type View } from '../command.js';
import { numberText } from '../text.js';
import type { HuntLine } from './options.js';

type Rows = [string, string | undefined][];

export function huntView(claims: ClaimedText): View<HuntLine> {
  return {
    each(line) {
      const rows: Rows = [
        ...(line.sameAs === undefined ? ratioRows(line, claims) : comparisonRows(line)),
        ['note', assumptionNotes(line.assumes).join('; ') || undefined],
        ['stopped', line.stopped],
        ['replay', line.command],
      ];
      const shown = rows.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
      const params = withRivalParams(line.params, line.versusParams);
      return `${printable(`${line.policy} ${formatParams(params)}`)}\n${formatTable(shown, '  ')}`;
    },
    exit({ verdict, witness, limit, sameAs }) {
      const wasStopped = (limit !== undefined && limit !== 'time') || (witness === null && sameAs === undefined);
      return wasStopped && verdict !== 'refuted' ? Exit.limit : exitOf(verdict);
    },
  };
}

function ratioRows(line: HuntLine, claims: ClaimedText): Rows {
  const { ratio, witness, online, offline, additive, adjusted, observed, lowerBound, covered } = line;
  const [atLeast, atMost] = lowerBound ? ['at least ', 'at most '] : ['', ''];
  const isStrict = additive !== undefined;
  const extent = covered === undefined ? '' : `, every ${isStrict ? 'sequence' : 'lasso'} of up to ${covered} requests`;
  const searched = `${countText(line)} (${line.strategy}${line.strategy === 'exhaustive' ? '' : `, seed ${line.seed}`})`;
  const costs = online && offline && `online ${numberText(online)}, optimum ${atMost}${numberText(offline)}`;
  const doubt = isStrict ? 'the optimum is only bracketed' : (line.outsideState ?? 'the state was not seen to repeat');
  return [
    ['ratio', ratio === null ? 'unknown' : atLeast + numberText(ratio) + (observed ? ` observed: ${doubt}` : '')],
    ['adjusted', adjusted && `${numberText(adjusted)} = (online - ${additive}) / optimum`],
    ['verdict', verdictText(line, claims)],
    [isStrict ? 'sequence' : 'lasso', witness ? formatLasso(witness, line.names) : undefined],
    [isStrict ? 'cost' : 'per turn', costs],
    ['searched', searched + extent],
  ];
}

function verdictText({ verdict, assumes, params }: HuntLine, { bound, atLeast }: ClaimedText): string | undefined {
  const claim = (relation: string, source: string | undefined): string[] => {
    if (source === undefined) return [];
    const value = formatBound(readBound(source, params));
    return [`${relation} ${source}${value === source ? '' : ` = ${value}`}`];
  };
  return (
    verdict &&
    `${assuming(verdict, assumes)}: ${[...claim('at least', atLeast), ...claim('at most', bound)].join(' and ')}`
  );
}

function comparisonRows(line: HuntLine): Rows {
  const { policy, sameAs, witness, online, other, covered, exhausted } = line;
  const agreement = exhausted
    ? 'the same cost on every sequence: all pairs of states were reached'
    : `the same cost on every sequence of up to ${covered} requests`;
  const isShortest = witness?.prefix.length === (covered ?? 0) + 1;
  const doubt = isShortest ? '' : ' (a shorter one may exist)';
  return [
    ['verdict', `${assuming(String(line.verdict), line.assumes)}: same as ${sameAs}`],
    ['sequence', witness ? formatLasso(witness, line.names) + doubt : undefined],
    ['cost', online && other && `${policy} ${numberText(online)}, ${sameAs} ${numberText(other)}`],
    ['searched', `${countText(line)}, ${agreement}`],
  ];
}

function countText({ evaluated }: HuntLine): string {
  return `${evaluated.toLocaleString('en-US')} evaluation${evaluated === 1 ? '' : 's'}`;
}
