import Fraction from 'fraction.js';
import type { RunLine } from '../../commands/run/run-line.js';
import { formatTable } from '../../io/text/table.js';
import type { Picture, Step } from '../../kernel/picture.js';

/** A row for each arrival: what each side holds afterwards, what it paid, and its total. */
export function stepsText({ steps, witness, names = [] }: RunLine): string {
  if (steps === undefined) return '';
  const nameOf = (request: number): string => names[request] ?? String(request);
  const sideCells = (): ((step: Step) => string[]) => {
    let total = 0;
    return ({ cost, picture }) => {
      total += cost;
      const [paid, sum] = [cost, total].map((units) => new Fraction(units, steps.costScale).toString());
      return [pictureText(picture, nameOf), cost === 0 ? '.' : `+${paid}`, sum];
    };
  };
  const [online, offline] = [sideCells(), sideCells()];

  const rows = steps.frames.map((frame, time) => {
    const intoCycle = witness ? time - witness.prefix.length : -1;
    const turn = [0, witness?.cycle.length].indexOf(intoCycle) + 1;
    const arrival = frame.request === null ? ['', '(end)'] : [String(time + 1), nameOf(frame.request)];
    return [...arrival, ...online(frame.online), ...offline(frame.offline), turn > 0 ? `<- turn ${turn}` : ''];
  });
  const table = formatTable([['t', 'request', 'policy', 'paid', 'total', 'optimum', 'paid', 'total'], ...rows]);
  return steps.sampled ? `${table}\nThese steps are one random run; --seed picks another.` : table;
}

export function pictureText({ held, waiting = [], note }: Picture, nameOf: (request: number) => string): string {
  const shown = note !== undefined && held.length === 0 ? [note] : [`[${held.map(nameOf).join(' ')}]`, note];
  if (waiting.length > 0) shown.push(`waiting ${waiting.map(nameOf).join(' ')}`);
  return shown.filter(Boolean).join(' ');
}
