import { z } from 'zod';
import { storyOf } from '../../common/steps/story.js';
import { EXPORT_FORMATS } from '../../io/export/formats.js';
import { savedValue, valueSentence } from '../../io/export/saved-value.js';
import { requireDrawable, type StrategyGraph, strategyDot } from '../../io/export/strategy-dot.js';
import { subjectOf, sweepOf } from '../../io/export/sweep/sweep.js';
import { sweepSvg } from '../../io/export/sweep/sweep-svg.js';
import { sweepCsv, sweepTex } from '../../io/export/sweep/sweep-tables.js';
import { timelineCsv } from '../../io/export/timeline/timeline-csv.js';
import { timelineSvg } from '../../io/export/timeline/timeline-svg.js';
import { timelineTex } from '../../io/export/timeline/timeline-tex.js';
import { traceText } from '../../io/export/trace.js';
import { paramsText } from '../../io/export/words.js';
import type { Entry } from '../../io/saved/entry.js';
import { parseEvidence, readSaved } from '../../io/saved/saved-file.js';
import { type Budget, LIMITS } from '../../kernel/budget.js';
import { InputError, Rejection } from '../../kernel/errors.js';
import { sourceEvidenceSchema, strategiesSchema } from '../../kernel/evidence.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/model.js';
import { problemNames } from '../../registry/problems.js';
import {
  loadSupplied,
  namedCodeSchema,
  type Supplied,
  savedGame,
  savedStatement,
} from '../../registry/saved-statement.js';
import { defineTask } from '../../runtime/job.js';
import { strategyGraph } from './strategy-graph.js';

const MOST_STEPS = 100_000;
const TURNS_SHOWN = 2;
const TURNS_IN_TRACE = 100;

const count = z.int().min(1).optional();
const input = namedCodeSchema.extend({
  file: z.string(),
  to: z.enum(EXPORT_FORMATS),
  entry: count,
  turns: count,
  from: count,
  seed: z.int(),
});

type Input = z.infer<typeof input>;

export const exportFile = defineTask({
  name: 'commands/export/formats#exportFile',
  input,
  async run(given, { budget }): Promise<{ params: Params; text: string }> {
    const { file, entry } = given;
    const saved = await readSaved(file);
    const entries = entry === undefined ? saved : saved.slice(entry - 1, entry);
    if (entries.length === 0)
      throw new InputError(`there is no entry ${entry}: the last in ${file} is ${saved.length}`);
    try {
      return { params: entries.length === 1 ? entries[0].params : {}, text: await textOf(entries, given, budget) };
    } catch (thrown) {
      if (!(thrown instanceof InputError || thrown instanceof Rejection)) throw thrown;
      throw new InputError(`cannot export ${file}: ${thrown.message}`);
    }
  },
});

async function textOf(entries: readonly Entry[], given: Input, budget: Budget): Promise<string> {
  const { to, turns, from } = given;
  const [entry] = entries;
  if (entries.length > 1 && (to === 'dot' || to === 'trace' || turns !== undefined || from !== undefined)) {
    throw new InputError(`it holds ${entries.length} results. Pick one with --entry N; --to csv lists them`);
  }
  if (to === 'trace') return exportTrace(entry, turns);
  if (to === 'dot') return exportStrategy(entry, await loadSupplied(given), budget);
  if (entries.length > 1 || (entry.witness === undefined && to !== 'svg')) {
    return { svg: sweepSvg, tex: sweepTex, csv: sweepCsv }[to](sweepOf(entries));
  }
  return exportTimeline(entry, to, given, await loadSupplied(given), budget);
}

async function exportTimeline(
  entry: Entry,
  to: 'svg' | 'tex' | 'csv',
  { turns = TURNS_SHOWN, from, seed }: Input,
  supplied: Supplied,
  budget: Budget,
): Promise<string> {
  const witness = witnessOf(entry, turns, MOST_STEPS);
  const { subject, versus } = await savedStatement(entry, supplied);
  const story = storyOf(subject, witness, budget, { versus, names: entry.names, turns, seed });
  if (to === 'csv') return timelineCsv(story);
  return to === 'tex' ? timelineTex(story, savedValue(entry)) : timelineSvg(story, savedValue(entry), from);
}

function exportTrace(entry: Entry, turns = TURNS_IN_TRACE): string {
  // In a trace, the requests of a user's problem are numbers even if they have names.
  const names = problemNames.includes(entry.problem) ? entry.names : undefined;
  return traceText(unroll(witnessOf(entry, turns, LIMITS.sequenceLength), turns), names ?? []);
}

function witnessOf({ witness, kind }: Entry, turns: number, most: number): Lasso {
  if (witness === undefined) {
    const advice =
      kind === 'game'
        ? "A game's requests depend on the policy: draw its strategy with --to dot"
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

async function exportStrategy(entry: Entry, supplied: Supplied, budget: Budget): Promise<string> {
  const heading = `${subjectOf(entry)} (${paramsText(entry.params)}). ${valueSentence(savedValue(entry))}`;
  if (entry.source !== undefined) {
    return strategyDot(sourceGraph(entry), [heading, 'Edges: a request and its chance. Double box: the start.']);
  }
  const { attack } =
    entry.kind === 'game' ? parseEvidence(strategiesSchema, entry, 'the entry') : { attack: undefined };
  if (attack === undefined) throw new InputError("it holds no adversary's strategy. Save one with game and --out");
  requireDrawable(attack.states.length, attack.states.flatMap(({ moves }) => moves).length);
  return strategyDot(strategyGraph(attack, (await savedGame(entry, supplied)).model, budget), [
    heading,
    "Boxes: the policy's state, double at the start. Edges: the adversary's request and a reply, dashed if it is free.",
    'Requests are renamed after each step.',
  ]);
}

function sourceGraph(entry: Entry): StrategyGraph {
  const { source } = parseEvidence(sourceEvidenceSchema, entry, 'the entry');
  const edges = source.flatMap((emissions, from) =>
    emissions.map(([request, chance, to]) => ({ from, to, label: `${request}: ${chance}`, free: false })),
  );
  requireDrawable(source.length, edges.length);
  if (edges.some(({ to }) => to >= source.length)) throw new InputError('its source leads to a state that it lacks');
  return { states: source.map((_, state) => `state ${state}`), edges };
}
