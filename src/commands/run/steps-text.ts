import Fraction from 'fraction.js';
import { WORDS } from '../../common/objective-words.js';
import { type NameOfRequest, namer, ownText } from '../../common/steps/own-state.js';
import { shorten } from '../../io/export/words.js';
import { formatTable } from '../../io/text/table.js';
import type { Action } from '../../kernel/referee.js';
import { pictureText } from '../text.js';
import type { RunLine, ShownStep } from './line.js';

const WIDEST_STATE = 60;
const DEADLINES = 'In a window, b:2 must be served when the second request from now arrives.';
const CLOCK = 'Both sides move first, and the servers are shown after that. A step pays move + excursion + 1.';

/** A row for each arrival: what each side holds afterwards, what it paid, and its total. */
export function stepsText({
  steps,
  witness,
  names = [],
  objective,
  versus = 'optimum',
  outsideState,
}: RunLine): string {
  if (steps === undefined) return '';
  const { frames, costScale, sampled } = steps;
  const nameOf = namer(names);
  const amountText = (units: number): string => new Fraction(units, costScale).toString();
  const sideCells = (): ((step: ShownStep) => string[]) => {
    let total = 0;
    return (step) => {
      const { cost, gain: amount = cost, actions = [] } = step;
      total += amount;
      const paid = amount === 0 ? '.' : `+${amountText(amount)}${splitText(actions, nameOf)}`;
      return [stateText(step, nameOf), paid, amountText(total)];
    };
  };
  const [online, offline] = [sideCells(), sideCells()];
  const hasOwn = frames.some((frame) => frame.online.own?.length);

  const rows = frames.map((frame, time) => {
    const intoCycle = witness ? time - witness.prefix.length : -1;
    const turn = [0, witness?.cycle.length].indexOf(intoCycle) + 1;
    const arrival = frame.request === null ? ['', '(end)'] : [String(time + 1), nameOf(frame.request)];
    const own = hasOwn ? [shorten(ownText(frame.online.own ?? []), WIDEST_STATE)] : [];
    return [...arrival, ...online(frame.online), ...offline(frame.offline), ...own, turn > 0 ? `<- turn ${turn}` : ''];
  });
  const { past } = WORDS[objective ?? 'cost'];
  const heads = ['t', 'request', 'policy', past, 'total', versus, past, 'total', ...(hasOwn ? ["policy's state"] : [])];
  const notes = [
    frames.some((frame) => frame.online.picture.due ?? frame.offline.picture.due) && DEADLINES,
    frames[0]?.online.actions?.some(({ kind }) => kind === 'excursion') && CLOCK,
    sampled && `These steps are one random run${outsideState ? '' : '; --seed picks another'}.`,
  ];
  return [formatTable([heads, ...rows]), ...notes.filter(Boolean)].join('\n');
}

function stateText({ picture }: ShownStep, nameOf: NameOfRequest): string {
  const { waiting = [], due = [] } = picture;
  const names = waiting.map((request, place) => `${nameOf(request)}${place < due.length ? `:${due[place]}` : ''}`);
  const held = pictureText({ ...picture, waiting: [] }, nameOf);
  return names.length === 0 ? held : `${held} waiting ${names.join(' ')}`;
}

/** What a payment was for, where the picture does not tell: the parts of a step on a track, several loads, or a bypass. */
function splitText(actions: readonly Action[], nameOf: NameOfRequest): string {
  const paid = actions.filter((action) => 'cost' in action);
  if (paid.some(({ kind }) => kind === 'excursion')) return ` = ${paid.map(({ cost }) => cost).join('+')}`;
  const pages = (wanted: Action['kind']): string[] =>
    actions.flatMap((action) => (action.kind === wanted && 'request' in action ? nameOf(action.request) : []));
  const [loads, bypasses, evictions] = [pages('load'), pages('bypass'), pages('evict')];
  if (bypasses.length === 0 && loads.length <= 1 && !evictions.includes(loads[0])) return '';
  return `${loads.length > 0 ? ` loads ${loads.join(' ')}` : ''}${bypasses.length > 0 ? ` bypasses ${bypasses.join(' ')}` : ''}`;
}
