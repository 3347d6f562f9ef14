import Fraction from 'fraction.js';
import type { CheckedPotential } from '../../../../check/potential/check-potential.js';
import { LeanColumns, startsOf } from '../../../../io/export/lean/columns.js';
import { type LeanPart, rationalText, structureText } from '../../../../io/export/lean/proof.js';
import type { Budget } from '../../../../kernel/budget.js';
import type { Model } from '../../../../kernel/model.js';
import { type RegisterTable, registersAfter } from './registers.js';

/** The kernel's time grows with the square of the pages in a step. */
const SECONDS_PER_MOVE = { base: 0.003, perSquare: 0.00025 };

/** A row of the potential, as lean/Worstcase/Paging/Pairs.lean has it. */
interface ListedPair {
  readonly control: number;
  readonly offline: readonly number[];
  readonly width: number;
  readonly potential: bigint;
}

export function legalPart(table: RegisterTable, k: number): LeanPart {
  const columns = new LeanColumns('data');
  const sizes = table.controls.map(({ size }) => size);
  const seconds = sizes.reduce((sum, size) => sum + (size + 1) * secondsPerMove(size), 0);
  return {
    name: 'legal',
    library: 'Worstcase.Paging.Renaming',
    columns,
    definitions: [
      structureText('shape', 'RegisterMachine.Shape', { controls: sizes.length, size: columns.naturals(sizes) }),
    ],
    checks: [{ name: 'controls', test: `machine.checkControl shape ${k}`, count: sizes.length, seconds }],
    valid: [`machine.Valid shape ${k}`, '⟨by decide +kernel, controls⟩'],
    meaning: `The policy serves every sequence with a cache of ${k} pages.`,
    statement: `Legal machine.policy.run ${k}`,
    proof: 'Legal.valid.legal',
  };
}

/** Converts the saved potential. The table must be complete. */
export function upperPart(
  table: RegisterTable,
  checked: CheckedPotential,
  model: Model,
  [ratio, additive]: readonly [Fraction, Fraction],
  budget: Budget,
): LeanPart {
  const s = model.capacity.offline;
  const listed = [...checked.pairs()];
  const d = listed.reduce((common, { value }) => common.lcm(new Fraction(value.d)), new Fraction(ratio.d));
  const c = ratio.mul(d).n;
  const pairs = listed.map(({ state, config, value }): ListedPair => {
    const control = table.controlOf(checked.policy.states[state]);
    const offline = model.offline.picture(config).held;
    const width = Math.max(table.controls[control].size, ...offline.map((page) => page + 1));
    return { control, offline, width, potential: value.mul(d).n };
  });
  const byControl = table.controls.map((): number[] => []);
  for (const [index, { control }] of pairs.entries()) byControl[control].push(index);

  let seconds = 0;
  const hintsOf = (pair: ListedPair, request: number): number[] => {
    budget.check();
    const step = table.step(pair.control, request);
    const registers = registersAfter([...Array(table.controls[pair.control].size).keys()], request, step);
    const left = pair.potential + (pair.offline.includes(request) ? 0n : c) - d.n * BigInt(step.cost);
    const hints = lazyMoves(pair.offline, request, s).map((moved) => {
      const names = [...registers, ...moved.filter((page) => !registers.includes(page))];
      const named = moved.map((page) => names.indexOf(page));
      const hint = byControl[step.control].find((next) => {
        const loads = named.filter((name) => !pairs[next].offline.includes(name)).length;
        return pairs[next].potential + c * BigInt(loads) <= left;
      });
      if (hint === undefined) throw new Error('no row of the checked potential pays for a lazy move');
      return hint;
    });
    seconds += hints.length * secondsPerMove(pair.width);
    return Array.from({ length: s }, (_, index) => hints[index] ?? 0);
  };
  const hints = pairs.map((pair) =>
    Array.from({ length: pair.width + 1 }, (_, request) => hintsOf(pair, request)).flat(),
  );

  const columns = new LeanColumns('data');
  const definition = structureText('pairs', 'Pairs', {
    c: String(c),
    d: String(d.n),
    count: pairs.length,
    control: columns.naturals(pairs.map(({ control }) => control)),
    offline: columns.numberLists(pairs.map(({ offline }) => offline)),
    width: columns.naturals(pairs.map(({ width }) => width)),
    potential: columns.naturals(pairs.map(({ potential }) => potential)),
    firstHint: columns.naturals(startsOf(hints)),
    hint: columns.naturals(hints.flat()),
  });
  const bound = `${rationalText(ratio)} · OPT + ${rationalText(additive)}`;
  return {
    name: 'upper',
    library: 'Worstcase.Paging.Pairs',
    needs: 'legal',
    columns,
    definitions: [definition],
    checks: [{ name: 'checked', test: `pairs.checkPair machine Legal.shape ${s}`, count: pairs.length, seconds }],
    valid: [`pairs.Valid machine Legal.shape ${s}`, '⟨by decide +kernel, checked⟩'],
    meaning: `On every sequence, ALG ≤ ${bound}, where the optimum has ${s} pages.`,
    statement: `CompetitiveWith machine.policy.run ${s} ${rationalText(ratio)} ${rationalText(additive)}`,
    proof: 'Upper.valid.competitive Legal.valid (by decide +kernel)',
  };
}

/** In the order of `lazyMoves` in lean/Worstcase/Paging/Lazy.lean. */
function lazyMoves(cache: readonly number[], request: number, s: number): (readonly number[])[] {
  if (cache.includes(request)) return [cache];
  if (cache.length < s) return [[request, ...cache]];
  return cache.map((victim) => [request, ...cache.filter((page) => page !== victim)]);
}

export function secondsPerMove(pages: number): number {
  return SECONDS_PER_MOVE.base + SECONDS_PER_MOVE.perSquare * pages ** 2;
}
