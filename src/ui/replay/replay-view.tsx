import type { ReactNode } from 'react';
import { briefly } from '../../claims/line-text.js';
import type { ReplayedEntry } from '../../commands/replay/replay.js';
import { formatLasso } from '../../common/notation/format-sequence.js';
import type { Story } from '../../common/steps/story.js';
import { formatParams } from '../../kernel/params.js';
import { withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, strong, toned, wrap } from '../draw/line.js';
import { FRAME, inside, Panel } from '../draw/panel.js';
import type { ReplayScreen } from './replay-screen.js';
import { hasWindow } from './side.js';
import { storyView } from './story-view.js';

const EMPTY =
  'Nothing is open yet.\n\nEnter on a claim, a hunt or a point of a sweep opens its witness here.\nPress o to open a file that was saved with --out.';

/** Formatting a long lasso is too slow to do for each frame. */
const lassoTexts = new WeakMap<Story, string>();

export function replayView(screen: ReplayScreen, size: Size): ReactNode {
  const { reel, time, index, busy } = screen;
  const { width } = inside(size);
  if (reel === undefined) return <Panel {...size} title="Replay" lines={wrap(busy ? 'Replaying…' : EMPTY, width)} />;

  const title = `${reel.policy ?? reel.problem} ${formatParams(reel.params)}`;
  const badge = reel.entries > 1 ? [`result ${index + 1} of ${reel.entries}`] : [];
  const { story } = reel;
  if (story === undefined)
    return <Panel {...size} title={title} badge={badge} lines={wrap(withoutWitness(reel), width)} />;

  if (!lassoTexts.has(story)) lassoTexts.set(story, formatLasso(story.witness, story.names));
  const summary = [ratioLine(reel, story), [lassoTexts.get(story)], ...potentialLines(screen, story)];
  const height = summary.length + FRAME.height;
  return (
    <>
      <Panel width={size.width} height={height} title={title} badge={badge} lines={summary} />
      {storyView(story, time, { ...size, height: size.height - height })}
    </>
  );
}

function ratioLine({ measured }: ReplayedEntry, { witness, versus, sampled }: Story): Line {
  if (measured === undefined)
    return [dim('The ratio takes too long to measure here. `worstcase run --witness` does it.')];
  const { ratio, online, offline, exact } = measured;
  const costs = `${briefly(online)}${sampled ? ' on average' : ''}, ${versus ?? 'the optimum'} ${briefly(offline)}`;
  const extent = witness.cycle.length > 0 ? 'per turn' : 'in all';
  return [
    strong(`ratio ${withDecimals(ratio)}`),
    !exact && toned('warn', ' observed'),
    dim(`  ${extent} the policy pays ${costs}`),
  ];
}

function potentialLines({ reel, potential, time }: ReplayScreen, { frames, sampled, versus, params }: Story): Line[] {
  if (!reel?.hasPotential) return [];
  if (potential === undefined) return [[dim('Checking the proof…')], []];
  if (typeof potential === 'string') return [[toned('bad', '✗ the proof could not be confirmed:')], [potential]];

  const { ratio, steps = [] } = potential;
  const proved = toned('good', `✓ proved at most ${briefly(ratio)}`);
  if (steps.length === 0)
    return [
      [proved, dim(`  by a potential on ${versus ? 'pairs of policies' : 'single outcomes'}, which is not shown`)],
    ];
  const step = steps[time];
  if (step === undefined) return [[proved, time < 0 && accent(`  potential Φ ${briefly(steps[0].before)}`)], []];

  // The proof charges for a request when it is served, which with lookahead is after it arrives.
  const isDelayed = frames[time].online.waiting.length > 0 && !hasWindow(params);
  const caveat = [sampled && 'on average', isDelayed && 'once this request is served'].filter(Boolean).join(', ');
  const [online, offline, before, after, change] = [
    step.online,
    step.offline,
    step.before,
    step.after,
    step.change,
  ].map(briefly);
  return [
    [proved, accent(`  potential Φ ${before} → ${after}`), caveat && dim(`  ${caveat}`)],
    [dim('policy '), online, dim(' + change in Φ '), change, ` ≤ ${briefly(ratio)} · `, dim('optimum '), offline],
  ];
}

function withoutWitness({ kind, lower, upper, hasAttack }: ReplayedEntry): string {
  const bracket = [lower && `at least ${lower}`, upper && `at most ${upper}`].filter(Boolean).join(' and ');
  const bounds = lower === upper ? (lower ?? '') : bracket;
  const saying =
    bounds && `The file says that the ratio${kind === 'game' ? ' of the best policy' : ''} is ${bounds}.\n\n`;
  if (kind !== 'game') return `${saying}It holds no witness to step through. \`worstcase check\` checks it.`;
  const game = 'It is the result of a game, so it holds strategies and no single sequence of requests.';
  const advice = hasAttack ? 'Press Enter to play against its adversary.' : '`worstcase check` checks it.';
  return `${saying}${game}\n\n${advice}`;
}
