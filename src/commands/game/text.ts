import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import type { View } from '../command.js';
import { Exit, exitOf } from '../exit.js';
import { numberText } from '../text.js';
import { replyText } from './adversary-text.js';
import type { GameLine, ShownGameLine } from './line.js';

export const gameView: View<ShownGameLine> = {
  each: (line) => ('forText' in line ? gameText(line, line.forText.cap) : replyText(line)),
  exit: ({ verdict, stopped }) => (verdict === undefined && stopped !== undefined ? Exit.limit : exitOf(verdict)),
};

function gameText(line: GameLine, cap: number | undefined): string {
  const body = [valueText(line), scopeText(line, cap), evidenceText(line), stopText(line), verdictText(line)];
  const lines = body.filter((text) => text !== undefined).map((text) => `  ${text}`);
  return [`${line.problem} ${formatParams(line.params)}`, ...lines].map(printable).join('\n');
}

function valueText({ lower, ratio, additive }: GameLine): string {
  const kind = additive === undefined ? 'ratio' : `strict ratio (additive constant ${additive})`;
  if (ratio === 'inf') return `No deterministic policy has a finite ${kind}.`;
  if (ratio === '0') return 'Some policy pays no more than a constant in all, so the best ratio is 0.';
  if (ratio !== null) return `The best ${kind} of any deterministic policy is ${numberText(ratio)}.`;
  return lower === '0'
    ? 'No bound was reached.'
    : `Every deterministic policy has a ${kind} of at least ${numberText(lower)}.`;
}

function scopeText({ ratio, universe, restriction }: GameLine, cap: number | undefined): string | undefined {
  if (ratio === null)
    return restriction && `This is only a lower bound: the adversary was restricted to ${restriction}.`;
  if (universe === 'unbounded') return 'That is for an unbounded universe of pages.';
  return cap === undefined ? undefined : `That is on ${universe} pages. With more, it is only a lower bound.`;
}

function evidenceText({ states, adversaryStates, playerStates }: GameLine): string {
  const strategies = [
    adversaryStates && `the adversary's strategy (${adversaryStates} states)`,
    playerStates && `the player's${adversaryStates ? '' : ' strategy'} (${playerStates} states)`,
  ].filter(Boolean);
  const explored = `States explored: ${states}.`;
  return strategies.length === 0 ? explored : `${explored} The checker accepted ${strategies.join(' and ')}.`;
}

function stopText({ stopped, ratio, restriction, verdict }: GameLine): string | undefined {
  if (stopped !== undefined) return `Stopped: ${stopped}.`;
  const isEarly = ratio === null && restriction === undefined && verdict !== undefined;
  return isEarly ? 'That settles the claim, so the rest of the game was left unsolved.' : undefined;
}

function verdictText({ verdict, atLeast, bound }: GameLine): string | undefined {
  const claims = [atLeast && `every policy is at least ${atLeast}`, bound && `some policy is at most ${bound}`];
  return verdict && `${verdict}: ${claims.filter(Boolean).join(' and ')}`;
}
