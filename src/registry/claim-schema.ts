import { z } from 'zod';
import { InputError } from '../kernel/errors.js';
import {
  type Claim,
  type ClaimPart,
  checkFields,
  headingFields,
  lines,
  policyReference,
  settingFields,
  text,
} from './claim.js';
import { numbersAsText } from './claim-numbers.js';
import { parseDefinition } from './plugin.js';

// Once a part has inherited from its claim, it must have these.
const setting = { ...settingFields, statement: text, grid: lines };
const aboutPolicy = { ...setting, policy: policyReference };

// Strict, since a misspelt field such as `aditive` would silently change what is claimed.
const partSchema = z.discriminatedUnion('kind', [
  z.strictObject({ ...aboutPolicy, ...checkFields.upper }),
  z.strictObject({ ...aboutPolicy, ...checkFields.tight }),
  z.strictObject({ ...aboutPolicy, ...checkFields.potential }),
  z.strictObject({ ...setting, ...checkFields.lower }),
  z.strictObject({ ...setting, ...checkFields.property }),
  z.strictObject({ ...setting, ...checkFields.figure }),
  z
    .strictObject({ ...setting, ...checkFields.trend })
    .refine(({ atLeast, atMost }) => atLeast ?? atMost, 'a trend needs atLeast or atMost'),
]);

const headingSchema = z.looseObject({
  ...headingFields,
  parts: z.record(z.string().regex(/^[\w-]+$/), z.looseObject({})).optional(),
});

export interface CheckedClaim extends Pick<Claim, 'statement' | 'source' | 'notInSource'> {
  /** Each with what it inherits filled in. A claim without parts has one, with no name. */
  readonly parts: readonly { readonly name?: string; readonly part: ClaimPart }[];
}

/** `origin` says where the value came from, for the error. */
export function checkClaim(value: unknown, origin: string): CheckedClaim {
  const { source, notInSource, parts, ...shared } = parsed(headingSchema, numbersAsText(value), origin);
  const named: [string | undefined, object][] = parts ? Object.entries(parts) : [[undefined, {}]];
  if (named.length === 0) throw new InputError(`${origin} has no parts`);
  const checked = named.map(([name, own]) => {
    const where = name === undefined ? origin : `${origin}, part "${name}",`;
    // A part with a grid of its own must not run on the claim's deep one.
    const part = { ...shared, ...('grid' in own && { deep: undefined }), ...own };
    const fields = parsed(partSchema, part, where);
    const flaw = flawOf(fields);
    if (flaw !== undefined) throw new InputError(`${where} ${flaw}`);
    return { name, own, where, ignored: ignoredBy(fields), part: part as unknown as ClaimPart };
  });
  for (const { own, where, ignored } of checked) {
    for (const [field, reason] of ignored) {
      // A part may pass over a field that its claim states for the other parts.
      const isForOthers = !(field in own) && checked.some((other) => !(field in other.own || other.ignored.has(field)));
      if (!isForOthers) throw new InputError(`${where} would ignore "${field}": ${reason}`);
    }
  }
  return { statement: shared.statement, source, notInSource, parts: checked.map(({ name, part }) => ({ name, part })) };
}

/** The fields that are set and have no effect, each with the reason. The schema refuses those of other kinds. */
function ignoredBy(part: z.output<typeof partSchema>): Map<string, string> {
  const ignored = new Map<string, string>();
  if (part.kind === 'lower' && part.policy !== undefined) {
    ignored.set('policy', "kind 'lower' is about every policy. Name a problem, or use kind 'tight' for one policy");
  }
  return ignored;
}

/** What is wrong with a part whose fields are each valid. */
function flawOf(part: z.output<typeof partSchema>): string | undefined {
  if (part.policy === undefined && part.problem === undefined) return 'names no policy or problem';
  if (part.erratum !== undefined && part.lean !== undefined) return 'is recorded as false, but names a theorem in Lean';
  if (part.kind !== 'lower' && part.kind !== 'tight') return undefined;
  if (part.adversary === undefined && part.aboutAdversary) return 'has aboutAdversary, but names no adversary';
  if (part.kind === 'tight') return undefined;
  if (part.robust !== undefined && part.additive === undefined)
    return 'has a robustness, so it must be strict: add "additive"';
  if (part.robust !== undefined && (part.adversary !== undefined || part.randomized)) {
    return 'has a robustness, which is solved only for deterministic policies and without an adversary';
  }
  return undefined;
}

function parsed<Output>(schema: z.ZodType<Output>, value: unknown, origin: string): Output {
  return parseDefinition(schema, value, (fault) => `${origin} is not a valid claim: ${fault}`);
}
