import { EmptyRange } from '../common/notation/sweep.js';
import { formatParams, pickParams, requireKnown } from '../common/params.js';
import { expandParams } from '../io/expand-params.js';
import { InputError, unknownName } from '../kernel/errors.js';
import type { Params } from '../kernel/model.js';
import { builtInClaims, findClaims, type NamedClaim } from '../registry/claims.js';
import { type ClaimPoint, claimPointAt, isExcluded } from './claim-point.js';
import { type ResolvedPart, resolvePart } from './resolve-part.js';
import { type CheckHeading, claimedValue, labelOf, mergedParams } from './verify-line.js';

/** One line of `verify`, before it runs. */
export interface PlannedCheck {
  readonly heading: CheckHeading;
  /** One point, or a trend's row of them. None if it is skipped. */
  readonly points: readonly ClaimPoint[];
  /** Why it is skipped. */
  readonly excluded?: string;
  /** Whether the point is on the claim's own grid, where an erratum must show. */
  readonly onGrid: boolean;
}

export interface ClaimSelection {
  /** Papers, claims, `claim:part` or paths. All built-in claims if empty. */
  readonly claims: readonly string[];
  /** They replace those of the grids. */
  readonly params: Params;
  readonly deep?: boolean;
}

interface NamedPart {
  readonly name?: string;
  readonly resolved: ResolvedPart;
}

/** Everything that is wrong with the claims or the parameters shows here, before any work starts. */
export async function planVerify({ claims, params, deep = false }: ClaimSelection): Promise<PlannedCheck[]> {
  const parts = await selectParts(claims);
  requireKnown(
    params,
    parts.map(({ resolved }) => resolved.shape),
  );
  const checks = new Map<string, PlannedCheck>();
  for (const part of parts) {
    for (const check of await planPart(part, params, deep)) checks.set(labelOf(check.heading), check);
  }
  return [...checks.values()];
}

async function selectParts(names: readonly string[]): Promise<NamedPart[]> {
  const partsOf = (claim: NamedClaim, only?: string): Promise<NamedPart>[] => {
    const chosen = claim.parts.filter(({ name }) => only === undefined || name === only);
    if (chosen.length === 0)
      throw unknownName(
        'part',
        only ?? '',
        claim.parts.flatMap(({ name }) => name ?? []),
      );
    return chosen.map(async ({ name, part }) => ({ name, resolved: await resolvePart(claim, part) }));
  };
  if (names.length === 0) return Promise.all((await builtInClaims()).flatMap((claim) => partsOf(claim)));

  const parts: NamedPart[] = [];
  for (const name of names) {
    const [, claimName = name, only] = /^(?!object:)(.+):([\w-]+)$/.exec(name) ?? [];
    parts.push(...(await Promise.all((await findClaims(claimName)).flatMap((claim) => partsOf(claim, only)))));
  }
  return parts;
}

async function planPart(named: NamedPart, params: Params, deep: boolean): Promise<PlannedCheck[]> {
  const { claim, part, shape } = named.resolved;
  const changes = pickParams(params, shape);
  const onGrid = Object.keys(changes).length === 0;
  const checks: PlannedCheck[] = [];
  try {
    for (const row of [(deep ? part.deep : undefined) ?? part.grid ?? []].flat()) {
      const given = { ...readRow(row), ...changes };
      const points = await expandParams(shape, given).catch((thrown) => {
        if (thrown instanceof EmptyRange && !onGrid) return [];
        throw thrown;
      });
      const groups = part.kind === 'trend' ? [points] : points.map((point) => [point]);
      if (points.length === 0) checks.push({ ...excludedCheck(named, given, given, 'the range is empty'), onGrid });
      else checks.push(...groups.map((group) => ({ ...planCheck(named, group), onGrid })));
    }
  } catch (thrown) {
    throw thrown instanceof InputError ? new InputError(`claim ${claim.name}: ${thrown.message}`) : thrown;
  }
  return checks;
}

function readRow(row: string): Params {
  const words = row.split(/\s+/).filter(Boolean);
  const bad = words.find((word) => !/^\w+=./.test(word));
  if (bad !== undefined) throw new InputError(`"${bad}" in its grid is not name=value`);
  return Object.fromEntries(words.map((word) => word.split(/=(.*)/s, 2)));
}

function planCheck(named: NamedPart, row: readonly Params[]): Omit<PlannedCheck, 'onGrid'> {
  const attempts = row.map((point) => claimPointAt(named.resolved, point));
  const excluded = attempts.find(isExcluded);
  if (excluded) return excludedCheck(named, mergedParams(row), excluded.params, excluded.reason);

  const points = attempts as ClaimPoint[];
  const params = mergedParams(points.map((at) => at.params));
  const claimed = claimedValue(named.resolved.part, points[0].params);
  return { heading: { ...headingOf(named, mergedParams(row), params), ...claimed }, points };
}

function excludedCheck(named: NamedPart, given: Params, params: Params, reason: string): Omit<PlannedCheck, 'onGrid'> {
  return { heading: headingOf(named, given, params), points: [], excluded: reason };
}

function headingOf({ name, resolved: { claim, part } }: NamedPart, given: Params, params: Params): CheckHeading {
  const { kind, erratum, open } = part;
  const records = { erratum, open, notInSource: claim.notInSource };
  return {
    claim: claim.name,
    part: name,
    kind,
    params,
    point: formatParams(given),
    claimed: null,
    relation: null,
    ...records,
  };
}
