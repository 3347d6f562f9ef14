import type { ReactNode } from 'react';
import { tallyText } from '../../claims/line-text.js';
import { titleOf } from '../../claims/verify-line.js';
import { Checklist } from '../claims/checklist.js';
import { clamp, progressBar } from '../draw/figures.js';
import { atMost, dim, type Line, type Size, strong, toned, wrap } from '../draw/line.js';
import { panel } from '../draw/panel.js';
import { tableLines } from '../draw/table.js';
import { Redraw } from '../terminal/redraw.js';
import { Rows } from '../terminal/rows.js';

const HEADER = ['claim', 'parameters', 'claimed', 'best', 'verdict'];
/** How much of the window shows checks that are finished. */
const FINISHED_SHARE = 0.7;

/** What `worstcase verify` shows while it runs. */
export class LiveVerify {
  readonly redraw = new Redraw();
  readonly checklist = new Checklist();
  readonly began = performance.now();
  readonly notes: string[] = [];
}

export function LiveVerifyView({ live, ...size }: { readonly live: LiveVerify } & Size): ReactNode {
  live.redraw.useUpdates(size);
  const badge = [dim(`${Math.floor((performance.now() - live.began) / 1000)}s · Ctrl-C stops`)];
  const content =
    live.checklist.headings.length === 0 ? 'Reading the claims…' : (inner: Size) => windowLines(live, inner);
  return <Rows {...size} lines={panel(size, 'worstcase verify', content, badge)} />;
}

/** A window on the checks that follows the first unfinished one, above the totals. */
function windowLines({ checklist, notes }: LiveVerify, { width, height }: Size): Line[] {
  const { headings, lines } = checklist;
  const failures = lines.filter(({ expected }) => !expected).length;
  const count = ` ${lines.length}/${headings.length} checks`;
  const latestNote = notes.at(-1);
  const totals: Line[] = [
    [],
    [...progressBar(lines.length / headings.length, Math.max(0, width - count.length)), strong(count)],
    ...atMost(wrap(tallyText(lines), width), 2),
    ...(failures > 0 ? [[toned('bad', `✗ ${failures} did not come out as claimed`)]] : []),
    ...(latestNote ? [[toned('warn', latestNote)]] : []),
  ];
  const room = Math.max(1, height - totals.length - 1);
  const first = clamp(lines.length - Math.floor(room * FINISHED_SHARE), 0, headings.length - room);
  const rows = headings.slice(first, first + room).map((heading) => [[titleOf(heading)], ...checklist.cells(heading)]);
  return [...tableLines({ header: HEADER, rows, flexible: [0, 1, 4] }, { width, height: room + 1 }), ...totals];
}
