import { join } from 'node:path';
import { z } from 'zod';
import { type ClaimPoint, claimPointAt, findPart, isExcluded } from '../../claims/claim-point.js';
import { type PlannedCheck, planVerify } from '../../claims/plan.js';
import { type ResultFields, resultFields } from '../../claims/result-fields.js';
import { labelOf, type VerifyLine } from '../../claims/verify-line.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import { SAVED_REPORT, savedReportText } from '../../io/saved/saved-report.js';
import { requireWritable, writeAtomically } from '../../io/write-atomically.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import { paramsSchema } from '../../kernel/model.js';
import { forgetStaleTables } from '../../registry/policies.js';
import { defineJob, defineTask, inOrder, type Session } from '../../runtime/job.js';
import { commonOptions, flag, timeOption, toggle } from '../../runtime/options.js';
import { type Command, jobFlags, splitArguments, watchFlag } from '../command.js';
import { nameOption, paramsOption, seedOption } from '../options.js';
import type { LineWithEntry } from '../sweep.js';
import { reportOf } from './report.js';
import { verifyView } from './text.js';

/** For one check. The built-in grids need a small part of it. */
const DEFAULT_SECONDS = { quick: 30, deep: 300 };
const REPORT = 'report.md';
const LONGEST_FILE_NAME = 120;

const options = commonOptions.extend({
  /** Papers, claims, `claim:part` or paths. All built-in claims by default. */
  claims: z.union([z.string().transform((name) => [name]), z.array(z.string().min(1))]).default([]),
  /** They replace those of the claims' grids. */
  params: paramsOption,
  time: timeOption(`${DEFAULT_SECONDS.quick}s, or ${DEFAULT_SECONDS.deep}s with --deep`),
  deep: toggle('check each claim on its larger grid of parameters'),
  seed: flag(seedOption, 'number', 'the seed for hunts and samples (default: 1)'),
  out: flag(
    nameOption.optional(),
    'folder',
    'save every certificate and witness in this folder, with a report that export can turn into a page',
  ),
});

type Options = z.output<typeof options>;

export const verifyJob = defineJob({
  options,
  hasShortTasks: ({ deep }) => !deep,
  async *run(given, session): AsyncGenerator<VerifyLine> {
    const checks = await planVerify(given);
    if (given.out !== undefined) await requireWritable(join(given.out, REPORT));

    const lines: VerifyLine[] = [];
    try {
      for await (const line of inOrder(checks, (check) => verifyOne(check, checks.indexOf(check), given, session))) {
        if (line === undefined) continue;
        lines.push(line);
        yield line;
      }
    } finally {
      if (given.out !== undefined && lines.length > 0) await saveReport(given.out, lines, checks);
    }
  },
});

async function saveReport(folder: string, lines: VerifyLine[], checks: PlannedCheck[]): Promise<void> {
  const claims = checks.flatMap(({ points }) => points.map(({ claim }) => claim));
  const missing = checks.length - lines.length;
  const warning =
    missing === 0 ? '' : `**The run ended early, without ${missing} of its ${checks.length} checks.**\n\n`;
  await writeAtomically(join(folder, REPORT), warning + reportOf(lines, claims));

  const points = new Map(checks.map((check) => [labelOf(check.heading), check.points.at(0)]));
  const saved = lines.map((line) => {
    const { given, claim, part } = points.get(labelOf(line)) ?? {};
    return { ...line, given, statement: part?.statement ?? claim?.statement, source: claim?.source };
  });
  await writeAtomically(join(folder, SAVED_REPORT), savedReportText(checks.length, saved));
}

/** Undefined if the user interrupted before it found anything. */
async function verifyOne(
  check: PlannedCheck,
  index: number,
  given: Options,
  session: Session,
): Promise<VerifyLine | undefined> {
  const { heading, points, excluded } = check;
  if (excluded !== undefined)
    return { ...heading, verdict: 'skipped', achieved: null, method: excluded, expected: true };

  const { line: found, entry } = await runCheck(check, given, session);
  if (session.signal.aborted && found.verdict === 'inconclusive' && found.achieved === null) return undefined;
  const names = found.witness && points[0].model.requestNames;
  const line = { ...heading, ...found, names, expected: isExpected(found, check) };
  if (entry === undefined || given.out === undefined) return line;

  const readable = labelOf(heading)
    .replace(/[^\w=]+/g, '-')
    .replace(/^-/, '')
    .slice(0, LONGEST_FILE_NAME);
  const file = `${String(index + 1).padStart(3, '0')}-${readable}.json`;
  await writeSaved(join(given.out, file), [entry]);
  return { ...line, file };
}

async function runCheck(
  { heading, points }: PlannedCheck,
  given: Options,
  session: Session,
): Promise<LineWithEntry<ResultFields>> {
  const { deep = false, seed, out, time = DEFAULT_SECONDS[deep ? 'deep' : 'quick'] } = given;
  const row = points.map((point) => point.given);
  const input = { claim: heading.claim, part: heading.part, row, deep, seed, save: out !== undefined };
  try {
    return await session.run(checkClaimPart, input, { label: labelOf(heading), seconds: time });
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { line: { verdict: 'inconclusive', achieved: null, method: 'a limit came first', stopped: thrown.message } };
  }
}

export const checkClaimPart = defineTask({
  name: 'commands/verify/command#checkClaimPart',
  input: z.object({
    claim: z.string(),
    part: z.string().optional(),
    row: z.array(paramsSchema).min(1),
    deep: z.boolean(),
    seed: z.int(),
    save: z.boolean(),
  }),
  async run({ claim, part, row, deep, seed, save }, { budget, report }): Promise<LineWithEntry<ResultFields>> {
    forgetStaleTables(row);
    const resolved = await findPart(claim, part);
    const points = row.map((params) => resolved && claimPointAt(resolved, params));
    if (resolved === undefined || points.some((point) => point === undefined || isExcluded(point))) {
      throw new InputError(`${claim} changed while it was being checked`);
    }
    // The engines are loaded only where they run.
    const { checkPart } = await import('../../claims/check-part.js');
    const result = await checkPart(points as ClaimPoint[], { deep, seed, budget, report });
    return { line: resultFields(result, resolved.part), entry: save ? result.entry : undefined };
  },
});

function isExpected({ verdict, stopped }: ResultFields, { heading, onGrid }: PlannedCheck): boolean {
  if (verdict === 'inconclusive') return heading.open !== undefined && stopped === undefined;
  if (heading.erratum !== undefined) return verdict === 'refuted' || !onGrid;
  return verdict !== 'refuted';
}

export const command: Command = {
  description: "check the papers' theorems, or your own claims",
  examples: [
    'verify',
    'verify feder --deep',
    'verify feder/theorem-9 k=2..4',
    'verify ./my-claim.ts --watch',
    'verify --out evidence',
  ],
  arguments: {
    '[claims]':
      'any number of papers, claims, parts written as claim:part, or paths of claim files (default: all built-in claims)',
    '[name=value...]': "parameters that replace those of the claims' grids",
  },
  flags: jobFlags({ ...options.shape, watch: watchFlag }),
  start(words, flags, terminal) {
    const { names: claims, params } = splitArguments(words);
    return terminal.present(verifyJob, { ...flags, claims, params }, verifyView);
  },
};
