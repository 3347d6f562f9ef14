import { z } from 'zod';
import { measureText } from '../../common/numbers.js';
import { withRivalParams } from '../../common/params.js';
import { quantityOf, type RatioKind } from '../../common/ratio-kind.js';
import { type Story, storyOf } from '../../common/steps/story.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import { savedRatioKind } from '../../io/saved/saved-ratio-kind.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Subject } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Statement } from '../../kernel/statement.js';
import { statedParams } from '../../registry/rival.js';
import { defineTask } from '../../runtime/job.js';
import { inexactFields, replayWitness } from '../../settle/replay-witness.js';
import { assumedBy, witnessEntry } from '../../settle/result.js';
import type { PlaySide } from '../play/best-line.js';
import { requirePolicy, settingOf } from '../play/play-source.js';
import { type Opened, openSource, type ReplaySource, sourceSchema, turnsSchema } from './replay-source.js';
import { sideToPlay, standInFor } from './stand-in.js';

const SECONDS_TO_MEASURE = 5;

/** For one turn of a cycle, or for the whole of a finite sequence. Expected, if the policy is randomized. */
export type Measured = Readonly<Record<'online' | 'offline' | 'ratio', string>> & {
  readonly observed?: true;
  readonly lowerBound?: true;
  readonly assumes?: readonly string[];
};

/** One result, ready to be stepped through. */
export interface ReplayedEntry
  extends Pick<Entry, 'kind' | 'problem' | 'policy' | 'params' | 'lower' | 'upper' | 'randomized'> {
  /** The policy in the optimum's place. */
  readonly rival?: string;
  readonly ratioKind: RatioKind;
  /** Present for a strict ratio. Like `lower` and `upper`, it is the file's word and is not checked. */
  readonly additive?: string;
  /** How many results its file has. */
  readonly entries: number;
  /** Its witness, or else a stand-in. Absent if none was found. */
  readonly story?: Story;
  /** Measured afresh. Absent if that takes long, or only the story was asked for. */
  readonly measured?: Measured;
  readonly hasPotential: boolean;
  /** Present if `story` stands in for a witness. */
  readonly caption?: readonly string[];
  /** The side on which the user can play it. */
  readonly side: PlaySide;
}

export const openReplay = defineTask({
  name: 'commands/replay/replay#openReplay',
  input: z.intersection(
    sourceSchema,
    z.object({ seed: z.int(), turns: turnsSchema, storyOnly: z.boolean().optional() }),
  ),
  async run(source, { budget }): Promise<ReplayedEntry> {
    const opened = await openReplayed(source);
    const { entry, entries, statement } = opened;
    const { kind, problem, policy, lower, upper, witness, names } = entry;
    const stated = statement === undefined ? { params: entry.params } : statedParams(statement);
    const params = withRivalParams(stated.params, stated.versusParams);
    const ratioKind = savedRatioKind(entry, statement && quantityOf(statement.subject.model));
    const additive = ratioKind.strict ? entry.additive : undefined;
    const rival = statement?.versus?.name;
    const hasPotential = Boolean(entry.potential);
    const about = { kind, problem, policy, rival, params, ratioKind, additive, randomized: entry.randomized };
    const summary = { ...about, lower, upper, entries, hasPotential, side: sideToPlay(entry) };
    if (statement === undefined || witness === undefined) {
      const shown = { turns: source.turns, seed: source.seed };
      const standIn = 'file' in source ? await standInFor(source, opened, shown, budget) : undefined;
      const measured = standIn?.statement && measuredOn(standIn.statement, standIn.story.witness, budget);
      return { ...summary, story: standIn?.story, caption: standIn?.caption, measured };
    }
    const { subject, versus } = statement;
    const story = storyOf(subject, witness, budget, { versus, names, turns: source.turns, seed: source.seed });
    return { ...summary, story, measured: source.storyOnly ? undefined : measuredOn(statement, witness, budget) };
  },
});

async function openReplayed(source: ReplaySource): Promise<Opened> {
  if (!('against' in source)) return openSource(source);
  const statement = { subject: requirePolicy(await settingOf(source.against)) };
  return { entry: witnessEntry(statement, source), entries: 1, statement };
}

function measuredOn(statement: Statement<Subject>, witness: Lasso, budget: Budget): Measured | undefined {
  return unlessLimit((): Measured => {
    const { checked, measure } = replayWitness(statement, witness, budget.part(SECONDS_TO_MEASURE));
    const inexact = { ...inexactFields(measure), assumes: assumedBy([checked]) };
    return { ...measureText(measure, statement.subject.model), ...inexact };
  });
}

/** Saves what the app replays, as `--out` would. */
export const saveReplay = defineTask({
  name: 'commands/replay/replay#saveReplay',
  input: z.intersection(sourceSchema, z.object({ out: z.string().min(1) })),
  async run(source, { budget }): Promise<null> {
    const opened = await openReplayed(source);
    await writeSaved(source.out, ['file' in source ? opened.entry : withRatio(opened, budget)]);
    return null;
  },
});

function withRatio({ entry, statement }: Opened, budget: Budget): Entry {
  if (statement === undefined || entry.witness === undefined) throw new InputError('there is no witness to save');
  const { checked, measure } = replayWitness(statement, entry.witness, budget);
  const { observed } = inexactFields(measure);
  return { ...entry, lower: formatRatio(measure.ratio), observed, assumes: assumedBy([checked]) };
}
