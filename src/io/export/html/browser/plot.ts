import { element, fill, onKeys } from './dom.js';

const HINT = 'Point at a marker or a row, or press Tab and then ← and →, to read a result.';

/** Ties the markers of a sweep's plot to the rows of its table. */
export function inspectPlot(root: HTMLElement): void {
  const figure = root.querySelector('figure') as HTMLElement;
  const heads = Array.from(root.querySelectorAll('th'), ({ textContent }) => textContent);
  const rows = [...root.querySelectorAll<HTMLTableRowElement>('tbody tr')];
  const markers = [...root.querySelectorAll<SVGElement>('[data-entry]')];
  const readout = element('figcaption', 'readout', HINT);
  readout.setAttribute('aria-live', 'polite');
  figure.prepend(readout);
  let chosen = -1;

  function choose(index: number): void {
    if (rows[index] === undefined) return;
    chosen = index;
    for (const each of root.querySelectorAll('.chosen')) each.classList.remove('chosen');
    rows[index].classList.add('chosen');
    markers.find((marker) => placeOf(marker) === index)?.classList.add('chosen');
    const cells = Array.from(rows[index].cells, ({ textContent }, column) => [heads[column], textContent]);
    const known = cells.filter(([, text]) => text !== '');
    fill(readout, ...known.map(([head, text]) => element('span', '', `${head} `, element('b', '', text))));
  }

  // The nearest marker counts, since a finger is wider than one.
  function chooseNearest({ clientX, clientY }: PointerEvent): void {
    const distances = markers.map((marker) => {
      const { x, y, width, height } = marker.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    if (markers.length > 0) choose(placeOf(markers[distances.indexOf(Math.min(...distances))]));
  }

  for (const type of ['pointermove', 'pointerdown'] as const)
    figure.querySelector('svg')?.addEventListener(type, chooseNearest);
  for (const [index, row] of rows.entries()) row.addEventListener('pointerenter', () => choose(index));
  figure.tabIndex = 0;
  const keys = { ArrowLeft: () => choose(chosen - 1), ArrowRight: () => choose(chosen + 1) };
  onKeys(figure, keys);
}

function placeOf(marker: SVGElement): number {
  return Number(marker.dataset.entry) - 1;
}
