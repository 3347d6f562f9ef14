import Fraction from 'fraction.js';
import { WORDS } from '../../../common/objective-words.js';
import { ownText } from '../../../common/steps/own-state.js';
import type { SideStep, Story } from '../../../common/steps/story.js';
import { csvText } from '../escape.js';
import { caveatNotes, type SavedValue } from '../saved-value.js';

const DETAILS = ['loads', 'evictions', 'served', 'due', 'move', 'excursion', 'state', 'sentence'];

/** Costs are decimals, since a spreadsheet reads `3/2` as a date. */
export function timelineCsv(story: Story, value: SavedValue): string {
  const { frames, names, versus, sampled, witness, objective } = story;
  const notes = caveatNotes([value]);
  const caveats = notes.length === 0 ? [] : [notes.join(' ')];
  const nameOf = (request: number): string => names[request] ?? String(request);
  const cells = ({ held, entered, left, waiting, note, cost, total }: SideStep): (string | number | undefined)[] => [
    ...[held, entered, left, waiting].map((requests) => requests.map(nameOf).join(' ')),
    note,
    ...[cost, total].map((exact) => new Fraction(exact).valueOf()),
  ];
  // These come last, so that the columns before them keep their places.
  const details = ({
    loads,
    evictions,
    served,
    window,
    parts,
    own,
    sentence,
  }: SideStep): (string | number | undefined)[] => [
    ...[loads, evictions, served].map((requests) => requests.map(nameOf).join(' ')),
    window.map(({ dueIn }) => dueIn).join(' '),
    ...['move', 'excursion']
      .map((wanted) => parts.find(({ label }) => label === wanted)?.cost)
      .map((cost) => cost && Number(cost)),
    ownText(own),
    sentence,
  ];
  const sides = ['policy', versus === undefined ? 'optimum' : 'versus'];
  const columns = ['held', 'entered', 'left', 'waiting', 'note', WORDS[objective].amount, 'total'];
  const sideHeads = (heads: readonly string[]): string[] =>
    sides.flatMap((side) => heads.map((head) => `${side}_${head}`));
  const rows = frames.map(({ request, part, turn, phase, online, offline }, time) => [
    ...(request === null ? ['', ''] : [time + 1, nameOf(request)]),
    ...[witness.cycle.length === 0 && part !== 'end' ? '' : part, turn, phase],
    ...[...cells(online), ...cells(offline), String(sampled), ...caveats],
    ...[online, offline].flatMap(details),
  ]);
  const heads = [
    't',
    'request',
    'part',
    'turn',
    'phase',
    ...sideHeads(columns),
    'sampled',
    ...caveats.map(() => 'caveats'),
  ];
  return csvText([[...heads, ...sideHeads(DETAILS)], ...rows]);
}
