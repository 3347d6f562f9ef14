import type { PlayReview } from '../../commands/play/review.js';
import type { Story } from '../../common/steps/story.js';
import { atMost, type Line, type Size, type Span, toned, withHeight, wrap } from '../draw/line.js';
import { FRAME, fittedPanel } from '../draw/panel.js';
import { requestLines } from '../replay/request-lines.js';
import { storyView } from '../replay/story-view.js';

/** The rows that the two sides need below the requests. */
const LEAST_SIDE_HEIGHT = 5;

const OUTCOMES: Record<PlayReview['outcome'], Span> = {
  reached: toned('good', '✓ target reached'),
  beaten: toned('good', '✓ target beaten'),
  missed: toned('bad', '✗ target missed'),
};

interface ReviewState {
  readonly title: string;
  readonly scores: Line;
  /** Words in its place while it is being made, or if there is none. */
  readonly review: PlayReview | string;
  /** What the score does not show. */
  readonly caveat: string;
  readonly story: Story;
  readonly time: number;
}

/** A game that is over: the score, the review, and below them the play, as far as there is room. */
export function reviewView({ title, scores, review, caveat, story, time }: ReviewState, size: Size): Line[] {
  const width = size.width - FRAME.width;
  const [text, badge] = typeof review === 'string' ? [review, 'game over'] : [review.text, OUTCOMES[review.outcome]];
  const requests = fittedPanel(size.width, 'Requests', requestLines(story, time, width));
  const lines = [scores, ...wrap(text, width), ...wrap(caveat, width, 'dim')];
  const header = fittedPanel(size.width, title, atMost(lines, size.height - requests.length - FRAME.height), [badge]);
  const hasRoom = size.height - header.length - requests.length >= LEAST_SIDE_HEIGHT;
  return hasRoom ? storyView(header, story, time, size) : withHeight([...header, ...requests], size.height);
}
