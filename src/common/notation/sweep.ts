import type Fraction from 'fraction.js';
import { z } from 'zod';
import { LIMITS } from '../../kernel/budget.js';
import { InputError, unknownName } from '../../kernel/errors.js';
import { evaluateExactly } from '../../kernel/expression/evaluate.js';
import type { Params } from '../../kernel/model.js';
import { decimalOf, exactly } from '../../kernel/ratio.js';
import { baseTypeOf } from '../params.js';
import { type CapacityOf, hasUnit, readSize } from './cache-size.js';

// A comma inside brackets belongs to a call such as min(k,4).
const TOP_LEVEL_COMMA = /,(?![^()]*\))/;

export class EmptyRange extends InputError {}

/**
 * The points of a sweep such as `k=2..6 l=1..k-2`. The last parameter varies fastest. Values may use `known` too.
 * With `capacityOf`, a parameter marked `.meta({ cacheSize: true })` may have a unit, as in `k=1%,5%` or `k=64MB`.
 */
export function expandSweep(
  shape: z.ZodRawShape,
  given: Params,
  known: Params = {},
  capacityOf?: CapacityOf,
): Params[] {
  let points: Params[] = [{}];
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(shape, name)) throw unknownName('parameter', name, Object.keys(shape));
    const extended: Params[] = [];
    for (const point of points) {
      for (const each of valuesOf(name, value, shape[name], { ...known, ...point }, capacityOf)) {
        extended.push({ ...point, [name]: each });
      }
      refuseOver(extended.length);
    }
    if (extended.length === 0) throw new EmptyRange(`bad parameter ${name}=${value}: the range is empty`);
    points = extended;
  }
  return points;
}

function valuesOf(
  name: string,
  value: Params[string],
  schema: z.core.$ZodType,
  earlier: Params,
  capacityOf?: CapacityOf,
): Params[string][] {
  const type = baseTypeOf(schema);
  if ((type === 'enum' || type === 'literal') && typeof value === 'string') return choicesOf(value, schema);
  if (type === 'boolean' && typeof value === 'string') return booleansOf(name, value);
  if (type === 'string') return [String(value)];
  if (type !== 'number' || typeof value !== 'string') return [value];
  try {
    const isCacheSize = z.globalRegistry.get(schema)?.cacheSize === true;
    if (isCacheSize && hasUnit(value)) return capacitiesOf(value, capacityOf);
    if (value.includes('%'))
      throw new InputError('only the size of a cache takes %. Write a share as a number, such as 0.1');
    if (isCacheSize) refuseBarePrefix(value, earlier);
    return value.split(TOP_LEVEL_COMMA).flatMap((part) => numbersOf(part, earlier));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`bad parameter ${name}=${value}: ${error.message}`);
    throw error;
  }
}

/** Every size needs its unit, or `1,5,10%` would be misread. Sizes that come to one capacity give one point. */
function capacitiesOf(value: string, capacityOf: CapacityOf | undefined): number[] {
  if (capacityOf === undefined) {
    throw new InputError('a size in % or in bytes refers to a trace, so it is only for run --trace. Give a number');
  }
  const capacities = value.split(',').flatMap((part) => {
    const ends = part.split('..').map(readSize);
    const { count, unit } = ends[0];
    if (ends.some((end) => !end.unit.amount.equals(unit.amount))) {
      throw new InputError('both ends of a range must have the same unit. List the sizes, as in 512KB,1MB,2MB');
    }
    const counts = ends.length === 1 ? [count] : rangeOf(ends.map((end) => end.count.valueOf()));
    return counts.map((each) => capacityOf({ kind: unit.kind, amount: unit.amount.mul(each) }));
  });
  if (capacities.some((capacity) => capacity > Number.MAX_SAFE_INTEGER))
    throw new InputError('it is over the limit of 2^53');
  return [...new Set(capacities)];
}

/** `64M` may mean bytes or pages. `2k` is a product if k is known, and the parser of expressions says how to write it. */
function refuseBarePrefix(value: string, earlier: Params): void {
  const [written, prefix] = /[\d.]+\s*([kmgt])\b/i.exec(value) ?? [];
  if (written === undefined || Object.hasOwn(earlier, prefix)) return;
  throw new InputError(`write ${written} out as a number, or for bytes on a trace as ${written.toUpperCase()}B`);
}

/** A choice whose own name has a comma is not split. Each is checked later, with the rest of its point. */
function choicesOf(value: string, schema: z.core.$ZodType): string[] {
  return z.safeParse(schema, value).success ? [value] : value.split(',').map((choice) => choice.trim());
}

function booleansOf(name: string, value: string): boolean[] {
  const words = value
    .toLowerCase()
    .split(/,|\.\./)
    .map((word) => word.trim());
  if (words.every((word) => word === 'true' || word === 'false')) return words.map((word) => word === 'true');
  throw new InputError(`bad parameter ${name}=${value}: expected true, false, or both as in ${name}=false,true`);
}

/** The values of a flag that sweeps, such as `2,5/2,3..6`, as exact text. */
export function sweepExactly(flag: string, text: string, known: Params): string[] {
  try {
    return text.split(TOP_LEVEL_COMMA).flatMap((part) => {
      return part.includes('..') ? numbersOf(part, known).map(String) : evaluateExactly(part, known).toFraction();
    });
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`bad ${flag} ${text}: ${error.message}`);
    throw error;
  }
}

function numbersOf(part: string, earlier: Params): number[] {
  const ends = part.split('..').map((end) => asNumber(evaluateExactly(end, earlier)));
  return ends.length === 1 ? ends : rangeOf(ends);
}

function rangeOf(ends: readonly number[]): number[] {
  if (ends.length > 2 || !ends.every(Number.isSafeInteger)) {
    throw new InputError('a range is two whole numbers, as in 2..6');
  }
  const [first, last] = ends;
  refuseOver(last - first + 1);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}

function asNumber(exact: Fraction): number {
  const value = exact.valueOf();
  if (Number.isFinite(value) && (exact.equals(exactly(value)) || exact.equals(decimalOf(value)))) return value;
  throw new InputError('it has too many digits to be kept exactly');
}

function refuseOver(points: number): void {
  if (points > LIMITS.sweepPoints) throw new InputError(`a sweep is limited to ${LIMITS.sweepPoints} points`);
}
