import { z } from 'zod';
import type { Params } from '../../kernel/model.js';

export interface ListedParameter {
  /** The name of the parameter. */
  readonly name: string;
  /** The values that it takes, such as `1..1000`. */
  readonly values: string;
  /** Whether it must be given. */
  readonly required: boolean;
  /** Its default, if that is a fixed value. */
  readonly default?: Params[string];
  /** What it means. */
  readonly help?: string;
}

export function parametersOf(shape: z.ZodRawShape = {}): ListedParameter[] {
  return Object.entries(shape).map(([name, schema]) => {
    const described = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
    const absent = z.safeParse(schema, undefined);
    return {
      name,
      values: valuesOf(described),
      required: !absent.success,
      default: absent.data as Params[string] | undefined,
      help: described.description,
    };
  });
}

function valuesOf(described: z.core.JSONSchema.BaseSchema): string {
  const { type, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = described;
  if (described.enum !== undefined) return described.enum.join('|');
  if (type === 'boolean') return 'true|false';
  if (type !== 'integer' && type !== 'number') return 'text';
  const isBound = (end: unknown): boolean => typeof end === 'number' && Math.abs(end) < Number.MAX_SAFE_INTEGER;
  if (type === 'integer' && isBound(minimum)) return `${minimum}..${isBound(maximum) ? maximum : ''}`;
  const bounds = Object.entries({ '>': exclusiveMinimum, '>=': minimum, '<': exclusiveMaximum, '<=': maximum }).filter(
    ([, end]) => isBound(end),
  );
  return [type, ...bounds.flat()].join(' ');
}
