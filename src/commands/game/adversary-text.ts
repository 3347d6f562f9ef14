import { formatLasso } from '../../common/notation/format-sequence.js';
import { formatParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { numberText, pictureText, shortTable } from '../text.js';
import type { ReplyLine } from './line.js';

const LONGEST_LASSO = 200;

export function replyText(line: ReplyLine): string {
  const heading = printable(`${line.problem} ${formatParams(line.params)}, ${line.adversary} against the best reply`);
  const body = [...findings(line), ...verdictLines(line)].map((text) => `  ${printable(text)}`);
  return [heading, ...body, ...escapeTable(line)].join('\n');
}

function findings({ kind, lower, exact, states, online, offline, witness, stopped }: ReplyLine): string[] {
  if (online === undefined || offline === undefined) return [`No bound was reached: ${stopped}.`];
  const bound = kind === 'adaptive' ? 'every deterministic policy' : 'every policy, randomized or not';
  const costs = `The best reply pays ${numberText(online)} and the optimum ${numberText(offline)}`;
  const lasso = witness && formatLasso(witness);
  const lines = [
    `${kind === 'random' ? "By Yao's principle it" : 'It'} forces ${exact ? '' : 'at least '}${numberText(lower)} on ${bound}.`,
    lasso === undefined
      ? `${costs} per request${kind === 'random' ? ', in expectation' : ''}.`
      : `${costs} per turn of ${lasso.length > LONGEST_LASSO ? 'a long lasso, which --json has' : lasso}.`,
    !exact && "The player's beliefs about the source seem endless, so it was shown the hidden state.",
    `The checker accepted the certificate (${states} states).`,
  ];
  return lines.filter((text) => typeof text === 'string');
}

function verdictLines({ verdict, bound, atLeast, escape: decisions, witness }: ReplyLine): string[] {
  if (verdict === undefined) return [];
  const claims = [atLeast && `it forces ${atLeast}`, bound && `some policy is at most ${bound}`].filter(Boolean);
  const judged = `The claim that ${claims.join(' and ')} is ${verdict}.`;
  if (decisions === undefined) return [judged];
  const shown = witness === undefined ? ' (only its real choices are shown)' : '';
  const policy = decisions.length === 0 ? 'The player escapes with no choice to make.' : `This policy escapes${shown}:`;
  return [judged, 'That refutes the construction, not the bound: another adversary may force it.', policy];
}

function escapeTable({ escape: decisions, witness }: ReplyLine): string[] {
  if (decisions === undefined || decisions.length === 0) return [];
  const rows = decisions.map(({ before, request, after, cost, source }, time) => [
    pictureText(before, String),
    String(request),
    ...(source === undefined ? [] : [String(source)]),
    pictureText(after, String),
    cost === '0' ? '.' : `+${cost}`,
    time === witness?.prefix.length ? '<- repeats from here' : '',
  ]);
  return [shortTable(['holds', 'request', ...(witness ? [] : ['source state']), 'moves to', 'paid'], rows)];
}
