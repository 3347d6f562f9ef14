import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { decimalText } from '../../common/decimals.js';
import { lengthText } from '../../common/length-text.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { witnessText } from '../../common/notation/lasso-formula.js';
import { formatBound } from '../../common/numbers.js';
import { labelled, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { isSampled } from '../../engines/run/sequence-costs.js';
import { formatTable } from '../../io/text/table.js';
import { readBound } from '../../kernel/expression/evaluate.js';
import type { ClaimedText } from '../../registry/statement.js';
import { Exit, overallExit, type View } from '../command.js';
import { gatedExit, OBSERVED_ABOVE } from '../observed-gate.js';
import { costText, numberText, subjectText } from '../text.js';
import type { HuntLine } from './options.js';

/** Above this size, a hunt that ends empty-handed has most likely just been slow. */
const LARGEST_QUICK = 100;

/** In characters. */
const SHOWN = { whole: 4000, start: 200 };

type Rows = [string, string | undefined][];

export function huntView(claims: ClaimedText): View<HuntLine> {
  return {
    each(line) {
      const rows: Rows = [
        ...(line.sameAs === undefined ? ratioRows(line, claims) : comparisonRows(line)),
        ...notesOn(line).map((note): Rows[number] => ['note', note]),
        ['stopped', line.stopped],
        ['replay', saysNothing(line) || isCutShort(line) ? undefined : line.command],
      ];
      const shown = rows.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
      const params = withRivalParams(line.params, line.versusParams);
      return `${printable(labelled(subjectText(line), params))}\n${formatTable(shown, '  ')}`;
    },
    exit(line) {
      const { ratio, limit, sameAs } = line;
      const wasStopped = (limit !== undefined && limit !== 'time') || (ratio === null && sameAs === undefined);
      return overallExit([gatedExit(line), wasStopped ? Exit.limit : Exit.done]);
    },
  };
}

function ratioRows(line: HuntLine, claims: ClaimedText): Rows {
  const { ratio, additive, adjusted, covered, strategy } = line;
  const isStrict = additive !== undefined;
  const extent = covered === undefined ? '' : `, every ${isStrict ? 'sequence' : 'lasso'} of up to ${covered} requests`;
  const searched = `${countText(line)} (${strategy}${strategy === 'exhaustive' ? '' : `, seed ${line.seed}`})${extent}`;
  if (ratio === null || saysNothing(line)) {
    return [
      ['ratio', `unknown: ${whyNothing(line)}`],
      ['verdict', verdictText(line, claims)],
      ['searched', line.longest === undefined ? searched : undefined],
      triedRow(line),
      ['note', adviceOn(line)],
    ];
  }
  const [numerator, denominator] = line.objective === 'gain' ? sideNames(line).reverse() : sideNames(line);
  return [
    ['ratio', ratioText(ratio, line)],
    ['adjusted', adjusted && `${numberText(adjusted)} = (${numerator} - ${additive}) / ${denominator}`],
    ['verdict', verdictText(line, claims)],
    [isStrict ? 'sequence' : 'lasso', witnessText(line, line.names)],
    amountsRow(line),
    ['searched', searched],
    triedRow(line),
  ];
}

/** Where the verdict rests on how far the hunt looked. */
function triedRow(line: HuntLine): Rows[number] {
  const { verdict, vacuous, exhausted, longestTried, additive, sameAs } = line;
  const isOpen = verdict === 'unrefuted' || (vacuous && verdict === 'inconclusive');
  if (!isOpen || exhausted || longestTried === 0) return ['tried', undefined];
  const candidates = additive === undefined && sameAs === undefined ? 'lassos' : 'sequences';
  return ['tried', `${candidates} of ${lengthText(longestTried, line.params, line.resource)}`];
}

function ratioText(ratio: string, line: HuntLine): string {
  const { additive, observed, lowerBound, outsideState } = line;
  if (isSampled(line)) {
    const cause = outsideState ?? 'the policy has too many outcomes for an exact expectation';
    return `${ratio === 'inf' ? ratio : `~${decimalText(ratio, 3)}`} observed: ${cause}`;
  }
  const doubt =
    additive === undefined ? (outsideState ?? 'the state was not seen to repeat') : 'the optimum is only bracketed';
  return `${lowerBound ? 'at least ' : ''}${numberText(ratio)}${observed ? ` observed: ${doubt}` : ''}`;
}

function sideNames({ policy, versus }: HuntLine): string[] {
  return versus === undefined ? ['online', 'optimum'] : [policy, versus];
}

function amountsRow(line: HuntLine): Rows[number] {
  const { online, offline, additive, lowerBound, objective } = line;
  const [own, other] = sideNames(line);
  const isStrict = additive !== undefined;
  const amounts = (ofSchedule: string): string | undefined =>
    online &&
    offline &&
    `${own} ${costText(online, line.estimate)}, ${other} ${lowerBound ? ofSchedule : ''}${costText(offline, line.versusEstimate)}`;
  if (objective === 'gain') return [isStrict ? 'gain' : 'gain per turn', amounts('at least ')];
  return [isStrict ? 'cost' : 'per turn', amounts('at most ')];
}

/** A lasso of ratio 0 is a true lower bound, but to show it would hide that the hunt found nothing. */
function saysNothing({ ratio, additive, sameAs }: HuntLine): boolean {
  return sameAs === undefined && (ratio === null || (ratio === '0' && additive === undefined));
}

function whyNothing({ longest, ratio, objective }: HuntLine): string {
  if (longest !== undefined) return `no legal sequence has more than ${longest} request${longest === 1 ? '' : 's'}`;
  if (ratio === null) return 'no witness was found';
  return `on every cycle tried, ${objective === 'gain' ? 'the optimum stops gaining' : 'the policy stops paying'}`;
}

function adviceOn(line: HuntLine): string | undefined {
  const { longest, ratio, additive, limit, evaluated, params, resource = '' } = line;
  if (limit === 'interrupt' || (line.vacuous && fitsInCache(line))) return undefined;
  if (limit === 'time' && line.longestTried === 0 && Number(params[resource]) > LARGEST_QUICK) {
    return `no candidate was finished at this size. Raise --time, or lower ${resource}`;
  }
  if (additive !== undefined) {
    return evaluated > 0 ? 'if every legal sequence is longer than --length, raise it' : undefined;
  }
  const advice = `the long-run ratio says nothing. Add --strict --length ${longest ?? 'N'} to hunt finite sequences`;
  if (longest !== undefined) return `so ${advice}`;
  return ratio === null ? `if sequences end or states never repeat, ${advice}` : `if that is always so, ${advice}`;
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
  const { policy, sameAs, online, other, covered = 0, exhausted, longestTried, objective = 'cost' } = line;
  const agreement = exhausted
    ? `the same ${objective} on every sequence: all pairs of states were reached`
    : `the same ${objective} on every sequence of up to ${covered} requests`;
  const extent = longestTried === 0 ? ', none of a whole legal sequence' : `, ${agreement}`;
  const isShortest = line.witness?.prefix.length === covered + 1;
  const whole = line.witness && formatLasso(line.witness, line.names);
  const rest = `… (${line.witness?.prefix.length.toLocaleString('en-US')} requests, which --out saves)`;
  const sequence = isCutShort(line) ? `${whole?.slice(0, whole.lastIndexOf(' ', SHOWN.start))} ${rest}` : whole;
  const costs =
    online &&
    other &&
    `${policy} ${costText(online, line.estimate)}, ${sameAs} ${costText(other, line.versusEstimate)}`;
  return [
    ['verdict', `${assuming(String(line.verdict), line.assumes)}: same as ${sameAs}`],
    ['sequence', sequence ? `${sequence}${isShortest ? '' : ' (a shorter one may exist)'}` : undefined],
    [objective, costs],
    ['searched', `${countText(line)}${covered === 0 && longestTried > 0 && !exhausted ? '' : extent}`],
    triedRow(line),
  ];
}

/** A difference in a large cache may have no short way of being written. */
function isCutShort({ sameAs, command = '' }: HuntLine): boolean {
  return sameAs !== undefined && command.length > SHOWN.whole;
}

function notesOn(line: HuntLine): string[] {
  const { verdict, vacuous, observedAbove, estimate = line.versusEstimate } = line;
  const notes = [
    vacuous && verdict === 'inconclusive' && line.longestTried > 0 && whyVacuous(line),
    estimate && !saysNothing(line) && `~ marks the mean of ${estimate.samples} runs, with its 95% interval`,
    observedAbove &&
      (line.sameAs === undefined ? OBSERVED_ABOVE : 'the means differ, which --observed counts as a failure'),
    ...assumptionNotes(line.assumes),
  ];
  return notes.filter((note) => typeof note === 'string');
}

function fitsInCache({ longestTried, params, resource = '' }: HuntLine): boolean {
  return longestTried <= Number(params[resource]);
}

function whyVacuous(line: HuntLine): string {
  const { ratio, adjusted } = line;
  if (adjusted === '0')
    return 'nothing that was tried could fail, since the additive constant covers it. Raise --length';
  if (ratio === '0' && !fitsInCache(line)) return 'nothing that was tried could fail';
  return 'nothing that was tried could fail, since it all fits in the cache. Raise --length, --time or --evals';
}

function countText({ evaluated }: HuntLine): string {
  return `${evaluated.toLocaleString('en-US')} evaluation${evaluated === 1 ? '' : 's'}`;
}
