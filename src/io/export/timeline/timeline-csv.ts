import Fraction from 'fraction.js';
import type { SideStep, Story } from '../../../common/steps/story.js';
import { csvText } from '../escape.js';
import { caveatNotes, type SavedValue } from '../saved-value.js';

const SIDE_COLUMNS = ['held', 'entered', 'left', 'waiting', 'note', 'cost', 'total'];

/** Costs are decimals, since a spreadsheet reads `3/2` as a date. */
export function timelineCsv({ frames, names, versus, sampled, witness }: Story, value: SavedValue): string {
  const notes = caveatNotes([value]);
  const caveats = notes.length === 0 ? [] : [notes.join(' ')];
  const nameOf = (request: number): string => names[request] ?? String(request);
  const cells = ({ held, entered, left, waiting, note, cost, total }: SideStep): (string | number | undefined)[] => [
    ...[held, entered, left, waiting].map((requests) => requests.map(nameOf).join(' ')),
    note,
    ...[cost, total].map((exact) => new Fraction(exact).valueOf()),
  ];
  const sides = ['policy', versus === undefined ? 'optimum' : 'versus'];
  const sideHeads = sides.flatMap((side) => SIDE_COLUMNS.map((column) => `${side}_${column}`));
  const rows = frames.map(({ request, part, turn, phase, online, offline }, time) => [
    ...(request === null ? ['', ''] : [time + 1, nameOf(request)]),
    ...[witness.cycle.length === 0 && part !== 'end' ? '' : part, turn, phase],
    ...[...cells(online), ...cells(offline), String(sampled), ...caveats],
  ]);
  const heads = ['t', 'request', 'part', 'turn', 'phase', ...sideHeads, 'sampled', ...caveats.map(() => 'caveats')];
  return csvText([heads, ...rows]);
}
