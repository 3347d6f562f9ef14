import type { NameOfRequest } from '../../common/steps/own-state.js';
import type { SideStep } from '../../common/steps/story.js';
import type { Layout } from '../../kernel/referee.js';

/** A reply in a few words, as a choice in a list. In a cache it names every load, so that they add up to the cost. */
export function replyText(step: SideStep, { shape }: Layout, nameOf: NameOfRequest): string {
  const listed = (verb: string, requests: readonly number[]): string[] =>
    requests.length === 0 ? [] : [`${verb} ${requests.map((request) => nameOf(request)).join(' ')}`];
  const { loads, evictions, bypassed, left, entered, held, note } = step;
  const noted = note ? [note] : [];
  if (shape === 'cache') {
    const changes = [...listed('load', loads), ...listed('bypass', bypassed), ...listed('evict', evictions)];
    return [...(changes.length > 0 ? changes : ['load nothing']), ...noted].join(', ');
  }
  if (shape === 'list') return [...listed('hold', held), ...noted].join(', ');
  const changes = [...listed('leave', left), ...listed('go to', entered)];
  return [...(changes.length > 0 ? changes : listed('stay at', held)), ...noted].join(', ');
}
