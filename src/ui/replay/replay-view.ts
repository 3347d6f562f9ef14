import { briefly } from '../../claims/line-text.js';
import type { PotentialTrack } from '../../commands/replay/potential.js';
import type { ReplayedEntry } from '../../commands/replay/replay.js';
import { assuming } from '../../common/assumptions.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import { WORDS } from '../../common/objective-words.js';
import { formatParams } from '../../common/params.js';
import { ratioName } from '../../common/ratio-kind.js';
import type { Story } from '../../common/steps/story.js';
import { positionOf, progressBar, withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, lineWidth, type Size, strong, toned, wrap } from '../draw/line.js';
import { FRAME, fittedPanel, panel } from '../draw/panel.js';
import { storyView } from './story-view.js';

const EMPTY =
  'Nothing is open yet.\n\nEnter on a claim, a hunt or a point of a sweep opens its witness here.\nPress o to open a file that was saved with --out.';

/** On a lower screen the summary leaves out the lasso and the inequality, which gives the sides their room. */
const LEAST_HEIGHT_FOR_ALL = 20;
const BAR_WIDTH = 10;

/** Formatting a long lasso is too slow to do for each frame. */
const lassoTexts = new WeakMap<Story, string>();

interface ReplayState {
  readonly entry?: ReplayedEntry;
  /** The entry's place in its file. */
  readonly index: number;
  /** A frame, or -1 before the first request. */
  readonly time: number;
  /** An error message if the proof could not be confirmed. */
  readonly potential?: PotentialTrack | string;
  readonly busy: boolean;
}

export function replayView(state: ReplayState, size: Size): Line[] {
  const { entry, time, index, busy } = state;
  if (entry === undefined) return panel(size, 'Replay', busy ? 'Replaying…' : EMPTY);

  const title = `${entry.policy ?? entry.problem} ${formatParams(entry.params)}`;
  const badge = entry.entries > 1 ? [`result ${index + 1} of ${entry.entries}`] : [];
  const { story } = entry;
  if (story === undefined) return panel(size, title, withoutWitness(entry), badge);

  if (!lassoTexts.has(story)) lassoTexts.set(story, formatLasso(story.witness, story.names));
  const limit = limitOf(entry, story);
  const { caption, measured } = entry;
  const width = size.width - FRAME.width;
  const ratios = [...(caption && !measured ? [] : [ratioLine(entry, story, width)]), soFarLine(story, time, limit)];
  const potential = potentialLines(state, story);
  const lasso = caption ? [] : [[lassoTexts.get(story)]];
  const details = size.height < LEAST_HEIGHT_FOR_ALL ? potential.slice(0, 1) : [...lasso, ...potential];
  const summary = [...wrap(caption?.join('\n') ?? '', width), ...ratios, ...details];
  return storyView(fittedPanel(size.width, title, summary, badge), story, time, size, limit);
}

/** What the running ratio tends to, where that is known. */
function limitOf({ measured }: ReplayedEntry, { witness }: Story): string | undefined {
  return witness.cycle.length === 0 || measured?.observed || measured?.lowerBound ? undefined : measured?.ratio;
}

function soFarLine({ frames, start, sampled, objective }: Story, time: number, limit?: string): Line {
  const { online, offline } = frames[time] ?? start;
  const ratio = frames[time]?.ratio ?? null;
  const totals = [online.total, offline.total].map((total) => briefly(total));
  const [above, below] = objective === 'cost' ? totals : totals.toReversed();
  const soFar = [dim(sampled ? 'this run ' : 'so far '), `${above} against ${below}`];
  if (ratio === null) return soFar;
  const value = strong(withDecimals(ratio, limit));
  if (limit === undefined) return [...soFar, ' = ', value];
  const bar = progressBar(positionOf(ratio) / positionOf(limit), BAR_WIDTH);
  return [
    ...soFar,
    ' = ',
    value,
    dim(` → ${briefly(limit)} `),
    ...(limit === 'inf' || positionOf(ratio) > positionOf(limit) ? [] : bar),
  ];
}

function ratioLine({ measured }: ReplayedEntry, { witness, versus, sampled, objective }: Story, width: number): Line {
  if (measured === undefined)
    return [dim('The ratio takes too long to measure here. `worstcase run --witness` does it.')];
  const { ratio, online, offline, observed, lowerBound, assumes } = measured;
  const policyTotal = `${briefly(online)}${sampled ? ' on average' : ''}`;
  const limit = lowerBound && !versus ? `at ${objective === 'cost' ? 'most' : 'least'} ` : '';
  const otherTotal = limit + briefly(offline);
  const extent = witness.cycle.length > 0 ? 'per turn' : 'in all';
  const value = [
    strong(assuming(`ratio ${lowerBound ? 'at least ' : ''}${withDecimals(ratio)}`, assumes)),
    observed && toned('warn', ' observed'),
  ];
  const wordings = [
    `the policy ${WORDS[objective].present} ${policyTotal}, ${versus ?? 'the optimum'} ${otherTotal}`,
    `policy ${policyTotal}, ${versus ?? 'optimum'} ${otherTotal}`,
    `${policyTotal} against ${otherTotal}`,
  ];
  const lines = wordings.map((wording) => [...value, dim(`  ${extent} ${wording}`)]);
  return lines.find((line) => lineWidth(line) <= width) ?? lines[lines.length - 1];
}

function potentialLines({ entry, potential, time }: ReplayState, story: Story): Line[] {
  const { frames, sampled, versus, layout, objective } = story;
  if (!entry?.hasPotential) return [];
  if (potential === undefined) return [[dim('Checking the proof…')], []];
  if (typeof potential === 'string') return [[toned('bad', '✗ the proof could not be confirmed:')], [potential]];

  const { ratio, assumes, steps = [] } = potential;
  const name = ratioName(entry.ratioKind);
  const constant = entry.additive && entry.additive !== '0' ? ` with additive constant ${entry.additive}` : '';
  const claim = `${name === 'ratio' ? '' : `${name} `}at most ${briefly(ratio)}${constant}`;
  const proved = toned('good', assuming(`✓ proved ${claim}`, assumes));
  if (steps.length === 0) {
    const domain =
      frames.length === 0 || entry.caption ? '' : ` on ${versus ? 'pairs of policies' : 'single outcomes'}`;
    return [[proved, dim(`  by a potential${domain}, which is not shown`)]];
  }
  const step = steps[time];
  if (step === undefined) return [[proved, time < 0 && accent(`  potential Φ ${briefly(steps[0].before)}`)], []];

  // The proof charges for a request when it is served, which with lookahead is after it arrives.
  const isDelayed = frames[time].online.waiting.length > 0 && !layout.hasWindow;
  const caveat = [sampled && 'on average', isDelayed && 'once this request is served'].filter(Boolean).join(', ');
  const sides: Line[] = [
    [dim('policy '), briefly(step.online)],
    [dim('optimum '), briefly(step.offline)],
  ];
  const [above, below] = objective === 'cost' ? sides : sides.reverse();
  const [before, after, change] = [step.before, step.after, step.change].map((each) => briefly(each));
  return [
    [proved, accent(`  potential Φ ${before} → ${after}`), caveat && dim(`  ${caveat}`)],
    [...above, dim(' + change in Φ '), change, ` ≤ ${briefly(ratio)} · `, ...below],
  ];
}

function withoutWitness(entry: ReplayedEntry): string {
  const { kind, lower, upper, ratioKind, additive, randomized, rival, side } = entry;
  const bracket = [lower && `at least ${lower}`, upper && `at most ${upper}`].filter(Boolean).join(' and ');
  const bounds = lower === upper ? (lower ?? '') : bracket;
  const ratio = [
    ratioName(ratioKind),
    kind === 'game' && `of the best ${randomized ? 'randomized ' : ''}policy`,
    ratioKind.robust && `at robustness ${ratioKind.robust}`,
    rival && `against ${rival}`,
    additive !== undefined && `with additive constant ${additive}`,
  ];
  const saying = bounds && `Unchecked: the file says that the ${ratio.filter(Boolean).join(' ')} is ${bounds}.\n\n`;
  return `${saying}No example was found to step through. Press Enter to play it as the ${side}.`;
}
