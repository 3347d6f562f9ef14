import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { lassoFormulaSchema } from '../../common/notation/lasso-formula.js';
import { InputError } from '../../kernel/errors.js';
import { lassoSchema } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/model.js';
import { fileError } from '../file-error.js';
import { parseEvidence } from './saved-file.js';

/** In the folder of `verify --out`. It is no `.json`, so that `check FOLDER/*.json` meets only certificates. */
export const SAVED_REPORT = 'report.jsonl';

const FORMAT = 'worstcase-report';

const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  /** How many checks the run set out to make. */
  planned: z.int().min(0),
});

const text = z.string().optional();
const number = z.string().regex(/^(inf|~?-?[\d.e+-]+|-?\d+\/[1-9]\d*)$/, 'expected a number');

/** The fields of a line of `verify --json` that a report shows, and what it needs besides. */
const checkSchema = z.object({
  claim: z.string(),
  part: text,
  kind: z.enum(['upper', 'tight', 'lower', 'potential', 'property', 'figure', 'trend']),
  params: paramsSchema,
  point: z.string(),
  claimed: number.nullable(),
  relation: z.string().nullable(),
  erratum: text,
  note: text,
  open: text,
  verdict: z.enum(['refuted', 'proved', 'confirmed', 'unrefuted', 'inconclusive', 'skipped']),
  achieved: number.nullable(),
  upper: number.optional(),
  slack: number.optional(),
  tight: z.boolean().optional(),
  expected: z.boolean(),
  method: z.string(),
  assumes: z.array(z.string()).optional(),
  detail: text,
  stopped: text,
  witness: lassoSchema.optional(),
  formula: lassoFormulaSchema.optional(),
  names: z.array(z.string()).optional(),
  instance: paramsSchema.optional(),
  file: z
    .string()
    .regex(/^[\w=-]+\.json$/, 'expected the name of a file in this folder')
    .optional(),
  /** The point as the grid gave it. */
  given: paramsSchema.optional(),
  statement: text,
  source: text,
});

export type SavedCheck = z.infer<typeof checkSchema>;

export interface SavedReport {
  readonly planned: number;
  readonly checks: readonly SavedCheck[];
}

/** A header, and then a line for each check. */
export function savedReportText(planned: number, checks: readonly object[]): string {
  return [{ format: FORMAT, version: 1, planned }, ...checks].map((line) => `${JSON.stringify(line)}\n`).join('');
}

export async function readSavedReport(path: string): Promise<SavedReport> {
  const content = await readFile(path, 'utf8').catch((error) => {
    if (error.code !== 'ENOENT') throw fileError('read', path, error);
    throw new InputError(`there is no ${path}. A folder that can be exported is saved by verify --out FOLDER`);
  });
  const [header, ...checks] = content
    .trim()
    .split('\n')
    .map((line, index) => {
      try {
        return JSON.parse(line);
      } catch {
        throw new InputError(
          `${path} is cut off, or was not saved by verify --out: line ${index + 1} is not whole JSON`,
        );
      }
    });
  const { planned } = parseEvidence(headerSchema, header, path);
  return {
    planned,
    checks: checks.map((check, index) => parseEvidence(checkSchema, check, `line ${index + 2} of ${path}`)),
  };
}
