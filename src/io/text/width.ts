import stringWidth from 'string-width';
import { printable } from '../../common/printable.js';

/** ASCII, and the arrows, boxes and shapes that the app draws with. Measuring anything else is slow. */
const ONE_CELL_EACH = /^[ -~·…‖←-↓≤≥Φ─-●✓✗]*$/;
const graphemes = new Intl.Segmenter();

export function widthOf(text: string): number {
  return ONE_CELL_EACH.test(text) ? text.length : stringWidth(printable(text));
}

/** The longest start of the text that fits in `width` cells. */
export function headOf(text: string, width: number): string {
  if (ONE_CELL_EACH.test(text.slice(0, width + 1))) return text.slice(0, Math.max(0, width));
  let room = width;
  for (const { segment, index } of graphemes.segment(text)) {
    room -= widthOf(segment);
    if (room < 0) return text.slice(0, index);
  }
  return text;
}
