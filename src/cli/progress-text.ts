import { decimalText } from '../common/decimals.js';
import { printable } from '../common/printable.js';
import type { Progress } from '../common/progress.js';

const BAR_CELLS = 16;
const LONGEST_FRACTION = 16;

/** One line, with the most telling parts first, since a narrow terminal cuts it off. */
export function progressText(progress: Progress, seconds: number, withBar: boolean): string {
  const { label, stage, done, evaluated, states } = progress;
  const parts = [
    durationText(seconds),
    done !== undefined && doneText(Math.min(1, Math.max(0, done || 0)), withBar),
    label,
    bracketText(progress),
    stage,
    states !== undefined && `${states.toLocaleString('en-US')} states`,
    evaluated !== undefined && `${evaluated.toLocaleString('en-US')} tried`,
  ];
  return printable(parts.filter(Boolean).join('  '));
}

function durationText(seconds: number): string {
  const whole = Math.floor(seconds);
  if (whole < 60) return `${whole}s`;
  const twoDigits = (count: number): string => String(count % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}m${twoDigits(whole)}s` : `${Math.floor(minutes / 60)}h${twoDigits(minutes)}m`;
}

function doneText(done: number, withBar: boolean): string {
  const percent = `${Math.floor(done * 100)}%`;
  return withBar ? `[${'#'.repeat(Math.floor(done * BAR_CELLS)).padEnd(BAR_CELLS, '-')}] ${percent}` : percent;
}

function bracketText({ lower, upper }: Progress): string | undefined {
  if (lower === undefined) return upper && `ratio <= ${shortened(upper)}`;
  return upper === undefined ? `ratio >= ${shortened(lower)}` : `ratio ${shortened(lower)} to ${shortened(upper)}`;
}

function shortened(fraction: string): string {
  return fraction.length > LONGEST_FRACTION && fraction.includes('/') ? `~${decimalText(fraction, 3)}` : fraction;
}
