import { z } from 'zod';
import { code } from '../common/definition-fields.js';
import { InputError } from '../kernel/errors.js';
import type { Claim, ClaimPart } from './claim.js';
import { parseDefinition } from './plugin.js';

const text = z.string().min(1);
const lines = z.union([text, z.array(text).min(1)], 'expected text, or a list of texts');
const reference = z.union([text, z.looseObject({ name: text })], 'expected a name, a path or the thing itself');

const setting = {
  statement: text,
  policy: reference.optional(),
  problem: reference.optional(),
  when: lines.optional(),
  requires: code.optional(),
  grid: lines,
  deep: lines.optional(),
  params: z.record(z.string(), z.instanceof(z.ZodType)).optional(),
  erratum: text.optional(),
  open: text.optional(),
};
const aboutPolicy = { ...setting, policy: reference, bound: text };

// Strict, since a misspelt field such as `aditive` would silently change what is claimed.
const partSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    ...aboutPolicy,
    kind: z.literal('upper'),
    additive: text.optional(),
    versus: reference.optional(),
    huntOnly: text.optional(),
    vary: z.boolean().optional(),
  }),
  z.strictObject({
    ...aboutPolicy,
    kind: z.literal('tight'),
    adversary: reference.optional(),
    aboutAdversary: z.boolean().optional(),
  }),
  z.strictObject({ ...aboutPolicy, kind: z.literal('potential'), potential: code }),
  z.strictObject({
    ...setting,
    kind: z.literal('lower'),
    bound: text,
    additive: text.optional(),
    adversary: reference.optional(),
    randomized: z.boolean().optional(),
    aboutAdversary: z.boolean().optional(),
  }),
  z.strictObject({
    ...setting,
    kind: z.literal('property'),
    sequences: z.strictObject({ distinct: text, length: text }).optional(),
    holds: code,
  }),
  z.strictObject({ ...setting, kind: z.literal('figure'), printed: text, compute: code, unstated: text.optional() }),
  z
    .strictObject({
      ...setting,
      kind: z.literal('trend'),
      over: text,
      atLeast: text.optional(),
      atMost: text.optional(),
    })
    .refine(({ atLeast, atMost }) => atLeast ?? atMost, 'a trend needs atLeast or atMost'),
]);

const headingSchema = z.looseObject({
  statement: text,
  source: text.optional(),
  notInSource: z.boolean().optional(),
  parts: z.record(z.string().regex(/^[\w-]+$/), z.looseObject({})).optional(),
});

export interface CheckedClaim extends Pick<Claim, 'statement' | 'source' | 'notInSource'> {
  /** Each with what it inherits filled in. A claim without parts has one, with no name. */
  readonly parts: readonly { readonly name?: string; readonly part: ClaimPart }[];
}

/** `origin` says where the value came from, for the error. */
export function checkClaim(value: unknown, origin: string): CheckedClaim {
  const { source, notInSource, parts, ...shared } = parsed(headingSchema, value, origin);
  const named: [string | undefined, object][] = parts ? Object.entries(parts) : [[undefined, {}]];
  if (named.length === 0) throw new InputError(`${origin} has no parts`);
  return {
    statement: shared.statement,
    source,
    notInSource,
    parts: named.map(([name, own]) => {
      const where = name === undefined ? origin : `${origin}, part "${name}",`;
      // A part with a grid of its own must not run on the claim's deep one.
      const part = { ...shared, ...('grid' in own && { deep: undefined }), ...own };
      const flaw = flawOf(parsed(partSchema, part, where));
      if (flaw !== undefined) throw new InputError(`${where} ${flaw}`);
      return { name, part: part as unknown as ClaimPart };
    }),
  };
}

/** What is wrong with a part whose fields are each valid. */
function flawOf(part: z.output<typeof partSchema>): string | undefined {
  if (part.policy === undefined && part.problem === undefined) return 'names no policy or problem';
  if (part.kind !== 'lower' && part.kind !== 'tight') return undefined;
  if (part.adversary === undefined && part.aboutAdversary) return 'is about an adversary, but names none';
  if (part.kind === 'tight') return undefined;
  if (part.adversary === undefined && part.randomized) {
    return 'needs a random adversary, since the whole game binds only deterministic policies';
  }
  if (part.adversary !== undefined && part.additive !== undefined)
    return 'is strict, which only the whole game can show';
  return undefined;
}

function parsed<Output>(schema: z.ZodType<Output>, value: unknown, origin: string): Output {
  return parseDefinition(schema, value, (fault) => `${origin} is not a valid claim: ${fault}`);
}
