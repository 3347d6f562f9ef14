import { join } from 'node:path';
import { z } from 'zod';
import type { Finding } from '../../claims/finding.js';
import { reportOf } from '../../claims/report.js';
import { labelOf, type VerifyLine } from '../../claims/verify-line.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import { requireWritable, writeAtomically } from '../../io/write-atomically.js';
import { LimitReached } from '../../kernel/errors.js';
import { defineJob, inOrder, type Session } from '../../runtime/job.js';
import { commonOptions, paramsOption, wholeNumber } from '../../runtime/options.js';
import verifyTask from '../tasks/verify.js';
import { type PlannedCheck, planVerify } from './verify-plan.js';

export type { VerifyLine } from '../../claims/verify-line.js';

/** For one check. The built-in grids need a small part of it. */
const DEFAULT_SECONDS = { quick: 30, deep: 300 };
const REPORT = 'report.md';
const LONGEST_FILE_NAME = 120;

const options = commonOptions.extend({
  /** Papers, claims, `claim:part` or paths. All built-in claims by default. */
  claims: z.union([z.string().transform((name) => [name]), z.array(z.string().min(1))]).default([]),
  /** They replace those of the claims' grids. */
  params: paramsOption,
  deep: z.boolean().default(false),
  seed: wholeNumber(0, 2 ** 31 - 1).default(1),
  /** A folder for every certificate and witness, and a report. */
  out: z.string().min(1).optional(),
});

export type VerifyOptions = z.input<typeof options>;
type Checked = z.output<typeof options>;

export const verifyJob = defineJob({
  options,
  async *run(given, session): AsyncGenerator<VerifyLine> {
    const checks = await planVerify(given);
    if (given.out !== undefined) await requireWritable(join(given.out, REPORT));

    const lines: VerifyLine[] = [];
    for await (const line of inOrder(checks, (check) => verifyOne(check, checks.indexOf(check), given, session))) {
      if (line === undefined) continue;
      lines.push(line);
      yield line;
    }
    const claims = checks.flatMap(({ trials }) => trials.map(({ claim }) => claim));
    if (given.out !== undefined) await writeAtomically(join(given.out, REPORT), reportOf(lines, claims, given.deep));
  },
});

/** Undefined if the user interrupted before it found anything. */
async function verifyOne(
  check: PlannedCheck,
  index: number,
  given: Checked,
  session: Session,
): Promise<VerifyLine | undefined> {
  const { heading, trials, excluded } = check;
  if (excluded !== undefined)
    return { ...heading, verdict: 'skipped', achieved: null, method: excluded, expected: true };

  const { entry, ...finding } = await findingOf(check, given, session);
  if (session.signal.aborted && finding.verdict === 'inconclusive' && finding.achieved === null) return undefined;
  const names = finding.witness && trials[0].model.requestNames;
  const line = { ...heading, ...finding, names, expected: isExpected(finding, check) };
  if (entry === undefined || given.out === undefined) return line;

  const readable = labelOf(heading)
    .replace(/[^\w=]+/g, '-')
    .replace(/^-/, '')
    .slice(0, LONGEST_FILE_NAME);
  const file = `${String(index + 1).padStart(3, '0')}-${readable}.json`;
  await writeSaved(join(given.out, file), [entry]);
  return { ...line, file };
}

async function findingOf({ heading, trials }: PlannedCheck, given: Checked, session: Session): Promise<Finding> {
  const { deep, seed, out, time = DEFAULT_SECONDS[deep ? 'deep' : 'quick'] } = given;
  const points = trials.map((trial) => trial.given);
  const input = { claim: heading.claim, part: heading.part, points, deep, seed, withEvidence: out !== undefined };
  try {
    return await session.run(verifyTask, input, { label: labelOf(heading), seconds: time });
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { verdict: 'inconclusive', achieved: null, method: 'a limit came first', stopped: thrown.message };
  }
}

function isExpected({ verdict, stopped }: Finding, { heading, onGrid }: PlannedCheck): boolean {
  if (verdict === 'inconclusive') return heading.open !== undefined && stopped === undefined;
  if (heading.erratum !== undefined) return verdict === 'refuted' || !onGrid;
  return verdict !== 'refuted';
}
