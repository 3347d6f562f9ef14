import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { exitOf, type View } from '../command.js';
import { numberText, shortTable } from '../text.js';
import type { PotentialLine } from './line.js';

const MOST_TERMS_SHOWN = 12;
const ADAPTIVE_NOTE =
  'a formula must hold against the adaptive online adversary, who can force more than the oblivious adversary that the ratio command assumes';

type LinePoint = PotentialLine['points'][number];

export const potentialView: View<PotentialLine> = {
  each(line) {
    const notes = [...formulaNotes(line), ...line.points.flatMap(pointNotes), ...closingNotes(line)];
    const constant = line.strictAdditive === undefined ? '' : ` with additive constant ${line.strictAdditive}`;
    const headline = assuming(`${line.policy}, bound ${line.bound}${constant}: ${outcomeText(line)}`, line.assumes);
    const text = [headline, ...notes.map((note) => `  ${note}`)].map(printable).join('\n');
    return `${text}\n\n${pointTable(line.points)}`;
  },
  exit: ({ verdict }) => exitOf(verdict),
};

function outcomeText({ verdict, points, stopped, featuresTried }: PotentialLine): string {
  const proved = points.filter((point) => point.verdict === 'proved').length;
  if (verdict === 'proved') return `proved at ${proved} ${proved === 1 ? 'point' : 'points'}, and conjectured beyond`;
  if (verdict === 'refuted') return 'refuted, so no potential exists';
  if (stopped !== undefined) return `inconclusive, with ${proved} of ${points.length} points proved`;
  if (points.some(({ fitted, verdict }) => fitted && verdict !== 'proved')) {
    return `inconclusive, as no formula was found among ${featuresTried} features`;
  }
  return 'inconclusive, as the formula fails beyond the points that it was fitted on';
}

function formulaNotes({ verdict, formula, latex, words, terms }: PotentialLine): string[] {
  if (formula === null || verdict === 'refuted') return [];
  const label = verdict === 'proved' ? 'potential' : 'best attempt';
  if (terms > MOST_TERMS_SHOWN) return [`the ${label} has ${terms} terms, which --json shows`];
  const inWords = words.map((term) => `  ${term}`);
  return [`${label}: ${formula}`, ...(terms === 0 ? [] : ['in words:', ...inWords]), `LaTeX: ${latex}`];
}

function pointNotes({ params, witness, lower, failure, names }: LinePoint): string[] {
  const where = Object.keys(params).length === 0 ? '' : `at ${formatParams(params)} `;
  if (witness !== undefined) {
    const ratio = lower === 'inf' ? 'infinite' : `at least ${numberText(lower ?? '0')}`;
    const finding = witness.cycle.length === 0 ? 'the strict claim fails' : `the ratio is ${ratio}`;
    return [`${where}${finding} on: ${formatLasso(witness, names)}`];
  }
  if (failure === undefined) return [];
  if (failure.witness === undefined) return [`${where}${failure.detail}`];
  return [`${where}it fails on: ${formatLasso(failure.witness, names)}`, `  ${failure.detail}`];
}

function closingNotes({ verdict, adaptive, assumes, stopped }: PotentialLine): string[] {
  const advice = verdict === 'inconclusive' && stopped === undefined;
  return [
    ...(advice ? ['the bound may still hold: ratio --bound decides it, and --features adds features of your own'] : []),
    ...(advice && adaptive ? [ADAPTIVE_NOTE] : []),
    ...assumptionNotes(assumes),
    ...(stopped === undefined ? [] : [`stopped: ${stopped}`]),
  ];
}

function pointTable(points: readonly LinePoint[]): string {
  const rows = points.map(({ params, fitted, verdict, states, additive }) => [
    printable(formatParams(params)),
    fitted ? 'yes' : 'no',
    states === undefined ? 'not tried' : verdict,
    states?.toLocaleString('en-US') ?? '',
    additive ?? '',
  ]);
  return shortTable(['parameters', 'fitted', 'verdict', 'states', 'additive constant'], rows);
}
