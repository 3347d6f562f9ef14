import Fraction from 'fraction.js';
import { assuming, assumptionNotes } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { WORDS } from '../../common/objective-words.js';
import { labelled } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import type { Objective } from '../../kernel/objective.js';
import { Exit, exitOf, type View } from '../command.js';
import { lowerText, numberText, pictureText, shortTable } from '../text.js';
import type { GameLine, ReplyLine, ShownGameLine } from './line.js';

const LONGEST_LASSO = 200;
const LARGEST_SIMPLE_DENOMINATOR = 2000n;
const DECIMALS = 6;

export const gameView: View<ShownGameLine> = {
  each: (line) => ('forText' in line ? gameText(line, line.forText) : replyText(line)),
  exit: ({ verdict, stopped }) => (verdict === undefined && stopped !== undefined ? Exit.limit : exitOf(verdict)),
};

function gameText(line: GameLine, { cap, objective }: { cap?: number; objective: Objective }): string {
  const body = [
    line.robust === undefined ? valueText(line, objective) : consistencyText(line, line.robust),
    scopeText(line, cap),
    evidenceText(line),
    stopText(line),
    verdictText(line),
    ...assumptionNotes(line.assumes),
  ];
  const lines = body.filter((text) => text !== undefined).map((text) => `  ${text}`);
  return [labelled(line.problem, line.params), ...lines].map(printable).join('\n');
}

function valueText({ lower, upper, ratio, additive, randomized }: GameLine, objective: Objective): string {
  const kind = additive === undefined ? 'ratio' : `strict ratio (additive constant ${additive})`;
  const policy = randomized ? 'randomized policy' : 'deterministic policy';
  if (ratio === 'inf') return `No ${policy} has a finite ${kind}.`;
  if (ratio === '0' && additive === undefined) {
    const cause = objective === 'cost' ? 'Some policy pays' : 'The optimum gains';
    return `${cause} no more than a constant in all, so the long-run ratio says nothing. Add --strict.`;
  }
  if (ratio !== null) return `The best ${kind} of any ${policy} is ${numberText(ratio)}.`;
  if (upper !== null) {
    const from = lower === '0' ? '' : `at least ${boundText(lower, 'floor')} and `;
    return `The best ${kind} of any ${policy} is ${from}at most ${boundText(upper, 'ceil')}.`;
  }
  const least = randomized ? boundText(lower, 'floor') : numberText(lower);
  if (lower !== '0') return `Every ${policy} has a ${kind} of at least ${least}.`;
  return `No bound was reached.${additive === undefined ? ' If costs are totals that never repeat, add --strict.' : ''}`;
}

/** A bound that comes from rounded chances is a long fraction. It is shown in decimals, rounded so that it stays true. */
function boundText(exact: string, direction: 'floor' | 'ceil'): string {
  const bound = new Fraction(exact);
  return bound.d <= LARGEST_SIMPLE_DENOMINATOR ? numberText(exact) : bound[direction](DECIMALS).toString(DECIMALS);
}

function consistencyText({ lower, ratio, additive }: GameLine, robust: string): string {
  const robustness = `a robustness of ${numberText(robust)}${additive === '0' ? '' : ` (additive constant ${additive})`}`;
  if (ratio === 'inf') return `No deterministic policy has ${robustness}.`;
  if (ratio !== null)
    return `The best consistency of any deterministic policy with ${robustness} is ${numberText(ratio)}.`;
  if (lower === '0') return `No bound was reached at ${robustness}.`;
  return `Every deterministic policy with ${robustness} has a consistency of at least ${numberText(lower)}.`;
}

export function scopeText(
  { upper, ratio, universe, restriction }: GameLine,
  cap: number | undefined,
): string | undefined {
  if (upper === null)
    return restriction && `This is only a lower bound: the adversary was restricted to ${restriction}.`;
  if (universe === 'unbounded') return 'That is for an unbounded universe of pages.';
  const scope = ratio === null ? 'only the lower bound holds' : 'it is only a lower bound';
  return cap === undefined ? undefined : `That is on ${universe} pages. With more, ${scope}.`;
}

function evidenceText({ states, adversaryStates, playerStates, randomized }: GameLine): string {
  const [adversary, player] = randomized
    ? ['a random source', 'a policy']
    : ["the adversary's strategy", `the player's${adversaryStates ? '' : ' strategy'}`];
  const strategies = [
    adversaryStates && `${adversary} (${adversaryStates} states)`,
    playerStates && `${player} (${playerStates} states)`,
  ].filter(Boolean);
  const explored = `States explored: ${states}.`;
  return strategies.length === 0 ? explored : `${explored} The checker accepted ${strategies.join(' and ')}.`;
}

function stopText({ stopped, ratio, restriction, verdict }: GameLine): string | undefined {
  if (stopped !== undefined) return `Stopped: ${stopped}.`;
  const isEarly = ratio === null && restriction === undefined && verdict !== undefined;
  return isEarly ? 'That settles the claim, so the rest of the game was left unsolved.' : undefined;
}

function verdictText({ verdict, assumes, atLeast, bound, robust, randomized }: GameLine): string | undefined {
  const plain = randomized ? 'randomized policy' : 'policy';
  const policy = robust === undefined ? plain : "such policy's consistency";
  const claims = [atLeast && `every ${policy} is at least ${atLeast}`, bound && `some ${policy} is at most ${bound}`];
  return verdict && `${assuming(verdict, assumes)}: ${claims.filter(Boolean).join(' and ')}`;
}

function replyText(line: ReplyLine): string {
  const heading = printable(`${labelled(line.problem, line.params)}, ${line.adversary} against the best reply`);
  const body = [...findings(line), ...verdictLines(line), ...assumptionNotes(line.assumes)].map(
    (text) => `  ${printable(text)}`,
  );
  return [heading, ...body, ...escapeTable(line)].join('\n');
}

function findings(line: ReplyLine): string[] {
  const { kind, lower, caveat, states, online, offline, additive, objective = 'cost', stopped } = line;
  if (online === undefined || offline === undefined) return [`No bound was reached: ${stopped}.`];
  const who = kind === 'random' ? "By Yao's principle it" : 'It';
  const amount = caveat === undefined ? numberText(lower) : `at least ${lowerText(lower)}`;
  const ratio = additive === undefined ? amount : `a strict ratio of ${amount} (additive constant ${additive})`;
  const bound = kind === 'adaptive' ? 'every deterministic policy' : 'every policy, randomized or not';
  const costs = `The best reply ${WORDS[objective].present} ${numberText(online)} and the optimum ${numberText(offline)}`;
  const lines = [
    `${who} forces ${ratio} on ${bound}.`,
    `${costs} ${spanText(line)}.`,
    caveat,
    `The checker accepted the certificate (${states} states).`,
  ];
  return lines.filter((text) => text !== undefined);
}

/** What the costs of the best reply are for. */
function spanText({ kind, witness, names, perSequence }: ReplyLine): string {
  if (witness === undefined)
    return `per ${perSequence ? 'sequence' : 'request'}${kind === 'random' ? ', in expectation' : ''}`;
  const requests = formatLasso(witness, names) || 'no requests';
  const long = `a long ${perSequence ? 'sequence' : 'lasso'}, which --json has`;
  return `${perSequence ? 'on' : 'per turn of'} ${requests.length > LONGEST_LASSO ? long : requests}`;
}

function verdictLines({ verdict, assumes, bound, atLeast, escape: decisions, witness }: ReplyLine): string[] {
  if (verdict === undefined) return [];
  const claims = [atLeast && `it forces ${atLeast}`, bound && `some policy is at most ${bound}`].filter(Boolean);
  const judged = `The claim that ${claims.join(' and ')} is ${assuming(verdict, assumes)}.`;
  if (decisions === undefined) return [judged];
  const shown = witness === undefined ? ' (only its real choices are shown)' : '';
  const policy = decisions.length === 0 ? 'The player escapes with no choice to make.' : `This policy escapes${shown}:`;
  return [judged, 'That refutes the construction, not the bound: another adversary may force it.', policy];
}

function escapeTable({ escape: decisions, witness, names, objective = 'cost' }: ReplyLine): string[] {
  if (decisions === undefined || decisions.length === 0) return [];
  const nameOf = (request: number): string => printable(names?.[request] ?? String(request));
  const rows = decisions.map(({ before, request, after, cost, source }, time) => [
    pictureText(before, nameOf),
    nameOf(request),
    ...(source === undefined ? [] : [String(source)]),
    pictureText(after, nameOf),
    cost === '0' ? '.' : `+${cost}`,
    time === witness?.prefix.length ? '<- repeats from here' : '',
  ]);
  return [
    shortTable(['holds', 'request', ...(witness ? [] : ['source state']), 'moves to', WORDS[objective].past], rows),
  ];
}
