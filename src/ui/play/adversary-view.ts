import { briefly } from '../../claims/line-text.js';
import type { PlayReview } from '../../commands/play/review.js';
import type { Hint } from '../../commands/play/typed-advice.js';
import type { Played } from '../../commands/play/typed-play.js';
import { formatParams } from '../../common/params.js';
import { withDecimals } from '../draw/figures.js';
import { accent, dim, type Line, type Size, toned } from '../draw/line.js';
import { FRAME, fittedPanel } from '../draw/panel.js';
import { storyView } from '../replay/story-view.js';
import type { LineEditor } from '../shell/line-editor.js';
import { reviewView } from './review-view.js';
import { fitting, roundBadge, type ShownTarget, scoreLine } from './scoreboard.js';

const PROMPT = 'request ▸ ';
const GOALS = {
  cost: 'Make the policy pay much, and the optimum little.',
  gain: 'Make the policy gain little, and the optimum much.',
};

interface AdversaryState {
  readonly played: Played;
  /** The frame that is shown beside the review. */
  readonly time: number;
  /** Present while the user is typing. */
  readonly editor?: LineEditor;
  readonly hint?: Hint | 'seeking';
  readonly target: ShownTarget;
  /** Present once the game is over. */
  readonly review?: PlayReview | string;
  /** The policy's long-run ratio, if it is known. */
  readonly longRun: string | null;
}

export function adversaryView(state: AdversaryState, size: Size): Line[] {
  const { played, time, editor, review, longRun } = state;
  const { story, point, rounds } = played;
  const width = size.width - FRAME.width;
  const title = `You against ${story.policy} ${formatParams(point)}`;
  const scores = scoresOf(state, width);
  if (review !== undefined) {
    const caveat = `A finite play does not show the long-run ratio${longRun ? `, which is ${longRun}` : ''}.`;
    return reviewView({ title, scores, review, caveat, story, time }, size);
  }
  const prompt: Line = editor
    ? [accent(PROMPT), ...editor.line(width - PROMPT.length)]
    : [dim('Press Enter to type requests.')];
  const badge = roundBadge(story.witness.prefix.length, rounds);
  const header = fittedPanel(size.width, title, [scores, prompt, hintLine(state, width)], badge);
  const frames = story.frames.filter(({ part }) => part !== 'end');
  return storyView(header, { ...story, frames }, frames.length - 1, size);
}

/** The ratio if the sequence ended here, and the totals behind it. */
function scoresOf({ played, target, review }: AdversaryState, width: number): Line {
  const { costs, story, mayEnd, rounds } = played;
  if (costs.requests === 0) return scoreLine({ rounds, target, value: '-' }, width);
  if (!mayEnd) return scoreLine({ rounds, target, value: '-', remarks: [dim(' (it may not end here)')] }, width);
  const value = costs.ratio === null ? '-' : `${costs.estimate ? 'about ' : ''}${withDecimals(costs.ratio)}`;
  const hasClosingCosts = story.frames.at(-1)?.part === 'end';
  const remarks = [story.sampled && dim(' expected'), hasClosingCosts && review === undefined && dim(' if it ends')];
  const optimum = costs.offline ?? `${costs.offlineLower} to ${costs.offlineUpper}`;
  const totals = `policy ${briefly(costs.online)}, optimum ${optimum}`;
  return scoreLine({ rounds, target, value, remarks, totals }, width);
}

function hintLine({ played, hint }: AdversaryState, width: number): Line {
  const { requests, costs, story } = played;
  if (hint === 'seeking') return [dim('Looking for the worst way to go on…')];
  if (hint === undefined) {
    return fitting([[dim(`Requests: ${requests}.`)], [costs.requests === 0 && GOALS[story.objective]]], width);
  }
  const [next = 'end the game', ...later] = hint.words;
  return [
    toned('warn', `hint: ${next}`),
    `  leads to ${briefly(hint.ratio)}`,
    later.length > 0 && dim(` if you go on with ${later.join(' ')}`),
  ];
}
