import { button, element, fill } from './dom.js';

/** Adds a field that keeps only the claims with all the words typed, and buttons that open and close them. */
export function filterReport(root: HTMLElement): void {
  const claims = [...root.querySelectorAll<HTMLDetailsElement>('.claim')];
  const texts = claims.map((claim) =>
    Array.from(claim.querySelectorAll(':scope > summary, :scope > p, td'), ({ textContent }) => textContent)
      .join(' ')
      .toLowerCase(),
  );
  const label = 'Filter';
  const field = Object.assign(element('input', ''), { type: 'search', placeholder: label, ariaLabel: label });
  const count = element('span', 'note');
  count.setAttribute('aria-live', 'polite');
  field.addEventListener('input', () => {
    const words = field.value.toLowerCase().split(/\s+/);
    for (const [index, claim] of claims.entries()) claim.hidden = !words.every((word) => texts[index].includes(word));
    fill(count, `${claims.filter(({ hidden }) => !hidden).length} of ${claims.length}`);
  });
  const setOpen = (isOpen: boolean) => (): void => {
    for (const claim of claims) claim.open = isOpen;
  };
  root.before(
    element('div', 'controls', field, button('Open all', setOpen(true)), button('Close all', setOpen(false)), count),
  );
}
