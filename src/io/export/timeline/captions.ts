import { WORDS } from '../../../common/objective-words.js';
import type { SideStep, Story, StoryFrame, StorySide } from '../../../common/steps/story.js';
import { type SavedValue, valueSentence } from '../saved-value.js';
import { capitalised, numberText, paramsText, shorten } from '../words.js';

const WIDEST_POLICY = 40;

export const SIDES: readonly StorySide[] = ['online', 'offline'];

export function sideName({ policy, versus = 'optimum' }: Story, side: StorySide): string {
  return shorten(side === 'online' ? policy : versus, WIDEST_POLICY);
}

export function titleOf(story: Story): string {
  const other = story.versus === undefined ? 'the optimum' : sideName(story, 'offline');
  const params = paramsText(story.params);
  return `${sideName(story, 'online')} against ${other}${params && ` (${params})`}.`;
}

export function outcomeOf(story: Story, value: SavedValue): string {
  const last = story.frames[story.frames.length - 1];
  const [online, offline] = SIDES.map((side) => numberText(last[side].total));
  const requests = story.frames.length - (last.request === null ? 1 : 0);
  return [
    `${capitalised(WORDS[story.objective].amount)} ${online} against ${offline} on ${requests} request${requests === 1 ? '' : 's'}.`,
    story.witness.cycle.length > 0 && 'More turns of the cycle can follow.',
    valueSentence(value),
    story.sampled && 'The steps are one sample of a randomized run.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function paidText({ cost }: SideStep): string {
  return cost === '0' ? '' : numberText(cost);
}

/** Whether a turn of the cycle, the suffix or the end starts here. */
export function startsPart(frames: readonly StoryFrame[], time: number): boolean {
  const [before, frame] = [frames[time - 1], frames[time]];
  return before?.part !== frame.part || before.turn !== frame.turn;
}

export function partName({ part, turn }: StoryFrame): string {
  return turn === undefined ? part : `turn ${turn}`;
}

/** Every request that a story's timeline may name. */
export function requestsIn({ start, frames }: Story): number[] {
  const steps = [start, ...frames].flatMap((frame) => SIDES.map((side) => frame[side]));
  const held = [...start.online.held, ...start.offline.held];
  return [
    ...frames.flatMap(({ request }) => request ?? []),
    ...held,
    ...steps.flatMap(({ entered, loads }) => [...entered, ...loads]),
  ];
}
