import type { GameLine } from '../../commands/game/game-options.js';
import type { ReplyLine } from '../../commands/game/game-reply.js';
import { printable } from '../../common/printable.js';
import { formatParams } from '../../kernel/params.js';
import { Exit, type View } from '../present.js';
import { replyText } from './reply.js';
import { numberText } from './run.js';
import { exitOf } from './verdict.js';

export const gameView: View<GameLine> = {
  each: (line) => (line.adversary === undefined ? gameText(line) : replyText(line as ReplyLine)),
  exit: ({ verdict, stopped }) => (verdict === undefined && stopped !== undefined ? Exit.limit : exitOf(verdict)),
};

function gameText(line: GameLine): string {
  const body = [valueText(line), scopeText(line), evidenceText(line), stopText(line), verdictText(line)];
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

function scopeText({ params, ratio, universe, restriction }: GameLine): string | undefined {
  if (ratio === null)
    return restriction && `This is only a lower bound: the adversary was restricted to ${restriction}.`;
  if (universe === 'unbounded') return 'That is for an unbounded universe of pages.';
  return params.pages === undefined ? undefined : `That is on ${universe} pages. With more, it is only a lower bound.`;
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
