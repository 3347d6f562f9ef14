import { ratioName } from '../../common/ratio-kind.js';
import { capitalised } from '../../io/export/words.js';
import { clamp } from '../draw/figures.js';
import type { Line, Size } from '../draw/line.js';
import { FRAME, panel, sideBySide } from '../draw/panel.js';
import { tableWidth } from '../draw/table.js';
import { isStrict } from '../shell/subject-values.js';
import { plotLines } from './sweep-plot.js';
import type { SweepState } from './sweep-points.js';
import { isGame } from './sweep-settings.js';
import { consistencyOf, isTradeOff, sweepTable, sweepTableLines } from './sweep-table.js';

const INVITATION =
  'A sweep finds the ratio at each value of a parameter.\n\nPress r to start the one below, or e to choose another.';
const NARROWEST_PLOT = 28;
/** Room for most tables, so that the panels seldom move as results come in. */
const USUAL_TABLE = 44;

/** The table is never cut to make room for the plot, since its rows would then look alike. */
export function fitsSideBySide(state: SweepState, width: number): boolean {
  return tablePanelWidth(state, width) + NARROWEST_PLOT <= width;
}

export function sweepView(state: SweepState | undefined, prefersPlot: boolean, size: Size): Line[] {
  if (state === undefined) return panel(size, 'Sweep', INVITATION);
  const { run } = state;
  if (run.points.length === 0) return panel(size, 'Sweep', run.error ?? 'Starting the workers…', [run.badge()]);
  const table = (width: number): Line[] =>
    panel({ ...size, width }, tableTitle(state), (inner) => sweepTableLines(state, inner), [run.badge()]);
  const plot = (width: number): Line[] =>
    panel({ ...size, width }, plotTitle(state), (inner) => plotLines(state, inner));
  if (!fitsSideBySide(state, size.width)) return (prefersPlot ? plot : table)(size.width);
  const left = tablePanelWidth(state, size.width);
  return sideBySide(table(left), plot(size.width - left));
}

function tablePanelWidth(state: SweepState, width: number): number {
  return Math.max(tableWidth(sweepTable(state)) + FRAME.width, clamp(Math.round(width * 0.4), USUAL_TABLE, 64));
}

function tableTitle({ settings }: SweepState): string {
  const kind = settings.method === 'game' ? 'deterministic' : 'randomized';
  return isGame(settings) ? `The best ${kind} policy` : 'Sweep';
}

function plotTitle(state: SweepState): string {
  const { run, settings, axis } = state;
  const robustness = run.points.some(consistencyOf) ? 'robustness' : undefined;
  const name = ratioName({ strict: isStrict(settings), quantity: isTradeOff(state) ? 'consistency' : robustness });
  return `${capitalised(name)}${axis ? ` against ${axis}` : ''}`;
}
