import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { allAssumed } from '../../common/assumptions.js';
import { isLegalSequence, nearestLegal } from '../../common/legal-input.js';
import { formatParams } from '../../common/params.js';
import { storyOf } from '../../common/steps/story.js';
import type { ExportedEntry } from '../../io/export/exported-entry.js';
import { EXPORT_FORMATS, VIEW_NAMES } from '../../io/export/formats.js';
import { savedValue } from '../../io/export/saved-value.js';
import { sweepOf } from '../../io/export/sweep/sweep.js';
import { sweepGrid } from '../../io/export/sweep/sweep-grid.js';
import { sweepSvg } from '../../io/export/sweep/sweep-svg.js';
import { sweepCsv, sweepTable } from '../../io/export/sweep/sweep-tables.js';
import { tableCsv, tableTex, wideTableTex } from '../../io/export/table.js';
import { timelineCsv } from '../../io/export/timeline/timeline-csv.js';
import { timelineSvg } from '../../io/export/timeline/timeline-svg.js';
import { timelineTex } from '../../io/export/timeline/timeline-tex.js';
import { traceText } from '../../io/export/trace.js';
import type { Entry } from '../../io/saved/entry.js';
import { readSaved } from '../../io/saved/saved-file.js';
import { SAVED_REPORT } from '../../io/saved/saved-report.js';
import { type Budget, LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/model.js';
import { coreNames } from '../../registry/problems.js';
import { namedCodeSchema, type Supplied, savedStatement, suppliedFor } from '../../registry/saved-statement.js';
import { defineTask } from '../../runtime/job.js';
import { evidenceForSchema, suppliedBy } from '../supplied-code.js';
import { checkedEntry } from './checked-entry.js';
import type { Exported } from './exported.js';
import { formulaTrace, TURNS_IN_TRACE } from './formula-trace.js';
import { withAssets } from './html/assets.js';
import { savedPage } from './html/saved-page.js';
import { exportRules } from './rules.js';
import { exportGraphDot, exportTreeDot } from './strategy/dot.js';
import { withPlace } from './with-place.js';

const MOST_STEPS = 100_000;
const TURNS_SHOWN = 2;
const SHARE_FOR_CHECK = 2 / 3;

const count = z.int().min(1).optional();
const input = namedCodeSchema.extend({
  file: z.string(),
  params: paramsSchema,
  to: z.enum(EXPORT_FORMATS),
  as: z.enum(VIEW_NAMES).optional(),
  claims: z.array(z.string()).optional(),
  evidenceFor: evidenceForSchema,
  entry: count,
  turns: count,
  from: count,
  seed: z.int(),
});

type Input = z.infer<typeof input>;
type CodeFor = (exported: ExportedEntry) => Supplied;

export const exportFile = defineTask({
  name: 'commands/export/formats#exportFile',
  input,
  async run(given, { budget, report }): Promise<Exported> {
    const { file, entry } = given;
    const path = reportIn(given);
    if (path !== undefined) {
      const { claims = [], seed } = given;
      const { exportReport } = await import('./html/report.js');
      return exportReport(path, { claims, seed }, budget.part(budget.secondsLeft * SHARE_FOR_CHECK), report);
    }
    const saved = await readSaved(file);
    const entries = entry === undefined ? saved : saved.slice(entry - 1, entry);
    if (entries.length === 0)
      throw new InputError(`there is no entry ${entry}: the last in ${file} is ${saved.length}`);
    try {
      requireOneIfNeeded(entries, given);
      const supplied = await suppliedBy(given.evidenceFor ?? { ...given, claims: undefined });
      // The rest of the time is kept for drawing, in case the check does not fit.
      const checked = await checkAll(entries, saved, supplied, budget.part(budget.secondsLeft * SHARE_FOR_CHECK));
      const [first] = entries;
      const codeFor: CodeFor = (exported) => suppliedFor(exported.entry, saved, supplied);
      return {
        ...(given.to === 'trace' && first.formula
          ? await formulaTrace(first, first.formula, given, codeFor(checked[0]))
          : { params: entries.length === 1 ? first.params : {}, text: await textOf(checked, given, codeFor, budget) }),
        assumes: allAssumed(checked),
        unchecked: checked.find(({ unchecked }) => unchecked !== undefined)?.unchecked,
      };
    } catch (thrown) {
      throw withPlace(`cannot export ${file}`, thrown);
    }
  },
});

/** The path of the saved report, if the file is the folder of `verify --out` or that report. */
function reportIn({ file, to, claims, entry, turns, policy, versus, problem }: Input): string | undefined {
  const isFolder = statSync(file, { throwIfNoEntry: false })?.isDirectory();
  if (!isFolder && basename(file) !== SAVED_REPORT) {
    if (claims !== undefined)
      throw new InputError('--claims can be used only with a folder that was saved by verify --out');
    return undefined;
  }
  if (to !== 'html')
    throw new InputError(`${file} can be exported only with --to html. For other formats, name one of its .json files`);
  const [stray] =
    Object.entries({ entry, turns, policy, versus, problem }).find(([, value]) => value !== undefined) ?? [];
  if (stray !== undefined)
    throw new InputError(`--${stray} cannot be used when exporting a report. Name your own claims with --claims`);
  return isFolder ? join(file, SAVED_REPORT) : file;
}

function requireOneIfNeeded({ length }: readonly Entry[], { to, as, turns, from }: Input): void {
  if (length > 1 && (to === 'dot' || to === 'trace' || as === 'rules' || turns !== undefined || from !== undefined)) {
    throw new InputError(`it holds ${length} results. Pick one with --entry N; --to csv lists them`);
  }
}

async function checkAll(
  entries: readonly Entry[],
  file: readonly Entry[],
  supplied: Supplied,
  budget: Budget,
): Promise<ExportedEntry[]> {
  const checked: ExportedEntry[] = [];
  for (const entry of entries) {
    try {
      checked.push(await checkedEntry(entry, suppliedFor(entry, file, supplied), budget));
    } catch (thrown) {
      throw withPlace(`it is invalid${file.length === 1 ? '' : ` at ${formatParams(entry.params)}`}`, thrown);
    }
  }
  return checked;
}

async function textOf(
  entries: readonly ExportedEntry[],
  given: Input,
  codeFor: CodeFor,
  budget: Budget,
): Promise<string> {
  const { to, as, turns } = given;
  const [first] = entries;
  const supplied = codeFor(first);
  if (Object.keys(given.params).length > 0) {
    throw new InputError('its witness has no formula, so it holds only at its own parameters. Hunt at k=100 for one');
  }
  if (first.entry.formula && first.entry.witness === undefined && entries.length === 1 && to === 'svg') {
    throw new InputError('its witness is too long to draw. Use --to trace');
  }
  if (to === 'trace') return exportTrace(first, supplied, turns);
  if (to === 'html') return withAssets(await savedPage(entries, given, codeFor, budget));
  if (to === 'dot') return (as === 'graph' ? exportGraphDot : exportTreeDot)(first, supplied, budget);
  if (to !== 'svg' && as === 'rules') return exportRules(first, to, supplied, budget);
  if (to !== 'svg' && as === 'grid') return { tex: wideTableTex, csv: tableCsv }[to](sweepGrid(sweepOf(entries)));
  const isMeasured = first.entry.kind === 'trace' || first.entry.kind === 'markov';
  if (entries.length > 1 || isMeasured || (first.entry.witness === undefined && to !== 'svg')) {
    const sweep = sweepOf(entries);
    return to === 'tex' ? tableTex(sweepTable(sweep)) : { svg: sweepSvg, csv: sweepCsv }[to](sweep);
  }
  return exportTimeline(first, to, given, supplied, budget);
}

async function exportTimeline(
  exported: ExportedEntry,
  to: 'svg' | 'tex' | 'csv',
  { turns = TURNS_SHOWN, from, seed }: Input,
  supplied: Supplied,
  budget: Budget,
): Promise<string> {
  const { entry, params } = exported;
  const witness = witnessOf(entry, turns, MOST_STEPS);
  const { subject, versus } = await savedStatement(entry, supplied);
  const story = { ...storyOf(subject, witness, budget, { versus, names: entry.names, turns, seed }), params };
  return { svg: timelineSvg, tex: timelineTex, csv: timelineCsv }[to](story, savedValue(exported), from);
}

async function exportTrace(exported: ExportedEntry, supplied: Supplied, turns = TURNS_IN_TRACE): Promise<string> {
  const { entry, unchecked } = exported;
  const requests = unroll(witnessOf(entry, turns, LIMITS.sequenceLength), turns);
  // A trace is a whole sequence, and a restricted adversary may not be able to stop where a turn ends.
  const model = unchecked === undefined ? (await savedStatement(entry, supplied)).subject.model : undefined;
  const sequence = model === undefined || isLegalSequence(model, requests) ? requests : nearestLegal(model, requests);
  return traceText(sequence, model?.requestNames ?? entry.names ?? [], !coreNames.includes(entry.problem));
}

function witnessOf({ witness, kind }: Entry, turns: number, most: number): Lasso {
  if (witness === undefined) {
    const advice =
      kind === 'game'
        ? "A game's requests depend on the policy: draw its strategy with --to dot or html"
        : 'Use --to csv or tex';
    throw new InputError(`it holds no witness. ${advice}`);
  }
  const length = unroll(witness, 0).length + turns * witness.cycle.length;
  if (length === 0) throw new InputError('its witness has no requests');
  if (length > most) {
    const advice = witness.cycle.length > 0 && turns > 1 ? 'Give fewer --turns' : 'Use --to trace';
    throw new InputError(`that would be ${length} requests, and the limit for this format is ${most}. ${advice}`);
  }
  return witness.cycle.length > 0 ? witness : { prefix: unroll(witness, 0), cycle: [] };
}
