import type { Story, StorySide } from '../../../common/steps/story.js';
import type { NodeWords } from '../strategy/tree-words.js';

/** The parts of a page that its script draws, each with the data that the page holds for it. */
export interface Widgets {
  readonly story: StoryWidget;
  readonly tree: readonly NodeWords[];
}

export interface StoryWidget {
  readonly story: Story;
  readonly sideNames: Readonly<Record<StorySide, string>>;
  /** The ratio of the lasso, if the checker has confirmed one. */
  readonly limit?: string;
}
