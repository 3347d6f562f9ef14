// The script of an exported page. The build bundles it, and every page holds a copy. It draws the page's data, and
// knows no problem's rules.
import type { Widgets } from '../widgets.js';
import { inspectPlot } from './plot.js';
import { filterReport } from './report.js';
import { mountStepper } from './stepper.js';
import { mountTree } from './tree.js';

function mountAll<Kind extends keyof Widgets>(
  kind: Kind,
  mount: (root: HTMLElement, data: Widgets[Kind]) => void,
): void {
  for (const root of document.querySelectorAll<HTMLElement>(`[data-widget="${kind}"]`)) {
    mount(root, JSON.parse(root.querySelector('script')?.textContent ?? ''));
  }
}

for (const plot of document.querySelectorAll<HTMLElement>('.plot')) inspectPlot(plot);
for (const report of document.querySelectorAll<HTMLElement>('.report')) filterReport(report);
mountAll('story', mountStepper);
mountAll('tree', mountTree);
