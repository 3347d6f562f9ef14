import Fraction from 'fraction.js';
import { formatCost } from '../../common/numbers.js';
import type { Report } from '../../common/progress.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import { END, strictTerms } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { ONE, ZERO } from '../../kernel/ratio.js';
import type { Statement } from '../../kernel/statement.js';
import type { AdversaryMachine } from '../adversary/adversary-machine.js';
import { asObserved, type RequestSource, sourceOf } from '../adversary/source.js';
import type { Sign } from '../markov/bracket.js';
import { decisionsOf } from '../markov/decisions.js';
import { firstReachable } from '../markov/first-reachable.js';
import { solveBriefly, solveProcess } from '../markov/long-run-rate.js';
import type { Solution } from '../markov/policy-iteration.js';
import { type Picks, type Process, sideProcess } from '../markov/process.js';
import { CAVEATS, type SolvedAdversary } from './reply.js';
import { roundedDown, roundedValues, settledIteration } from './rounded-values.js';
import { exactValues, SourceProcesses, type Values } from './source-processes.js';

interface SolvedProcess {
  readonly values: Values;
  readonly picks: Picks;
  readonly isRounded: boolean;
}

/**
 * Yao's bound: the least expected cost per request of any policy against the source, over the
 * optimum's. The player knows the requests so far, so its state holds its belief about the source.
 */
export function yaoBound(
  { subject: { model }, additive }: Statement,
  adversary: AdversaryMachine,
  budget: Budget,
  report: Report,
): SolvedAdversary {
  const { saved } = adversary;
  const hidden = sourceOf(adversary, budget);
  const observed = saved ? undefined : asObserved(hidden, budget);
  // If the beliefs seem endless, the player is shown the hidden state. It can only do better, so the bound stays true.
  const source = observed ?? hidden;

  report({ stage: 'listing the replies' });
  const processes = new SourceProcesses(source, model, { additive, spread: saved?.spread }, budget);
  const { states } = processes;
  report({ stage: 'solving for the expected costs', states });
  const solve = (process: Process, sign: Sign): SolvedProcess =>
    saved ? exactIfBrief(process, sign, budget) : exactly(solveProcess(process, budget));
  const [player, optimum] = [solve(processes.player, 1n), solve(processes.optimum, -1n)];
  const { ratio, source: evidence } = processes.certificate(player.values, optimum.values);

  const isRounded = player.isRounded || optimum.isRounded;
  const hasEnd = additive !== undefined && alwaysEnds(source);
  const ends = hasEnd ? rateOf(solve(endsProcess(source, budget), 1n)) : ZERO;
  const caveats = [
    hidesState(source) && (saved ? CAVEATS.hidden : CAVEATS.beliefs),
    isRounded && CAVEATS.rounded,
    saved?.spread !== undefined && CAVEATS.spread,
    additive && !hasEnd && CAVEATS.endless,
  ];
  return {
    lower: isRounded ? roundedDown(ratio) : ratio,
    caveat: caveats.filter(Boolean).join(' ') || undefined,
    states,
    evidence,
    best: {
      ...costsOf([rateOf(player), rateOf(optimum)], ends, model, additive),
      decisions: decisionsOf(model, processes.plainPlayer(), player.picks),
    },
  };
}

function exactly(solution: Solution): SolvedProcess {
  return { values: exactValues(solution), picks: solution.picks, isRounded: false };
}

/** A saved source may have thousands of states, and chances with twelve digits. */
function exactIfBrief(process: Process, sign: Sign, budget: Budget): SolvedProcess {
  const { values, picks } = settledIteration(process, budget);
  const solution = unlessLimit(() => solveBriefly(process, picks, budget), ['size']);
  return solution
    ? exactly(solution)
    : { values: roundedValues(process, values, sign, budget), picks, isRounded: true };
}

function rateOf({ values: [[rate]] }: SolvedProcess): Fraction {
  return new Fraction(rate);
}

function hidesState(source: RequestSource): boolean {
  return source.some((emissions) => new Set(emissions.map(({ request }) => request)).size < emissions.length);
}

function alwaysEnds(source: RequestSource): boolean {
  const entering = source.map((): number[] => []);
  for (const [state, emissions] of source.entries()) {
    for (const { next } of emissions) entering[next].push(state);
  }
  const ending = [...source.keys()].filter((state) => source[state].some(({ request }) => request === END));
  return !firstReachable(entering, ending).includes(undefined as never);
}

/** Its rate is the share of the steps that end a sequence. */
function endsProcess(source: RequestSource, budget: Budget): Process {
  const count = (config: null, request: number) => [{ config, cost: request === END ? 1 : 0 }];
  return sideProcess({ start: null, key: () => '' }, count, source, budget);
}

/** The two sides' real costs: for one sequence if `ends` is above 0, and otherwise for one request. */
function costsOf(
  rates: readonly [online: Fraction, offline: Fraction],
  ends: Fraction,
  model: Model,
  additive: Fraction | undefined,
): { online: string; offline: string; perSequence?: boolean } {
  const { scale, allowance } = strictTerms(additive ?? ZERO, model);
  const perSequence = ends.gt(0);
  const allowances = model.objective === 'cost' ? [allowance, 0] : [0, -allowance];
  const [online, offline] = rates.map((rate, side) => {
    const real = rate.add(ends.mul(allowances[side])).div(scale);
    return formatCost(real.div(perSequence ? ends : ONE), model);
  });
  return { online, offline, perSequence: perSequence || undefined };
}
