import type { Params } from '../../kernel/model.js';

export interface Exported {
  /** Empty for a whole sweep. */
  readonly params: Params;
  readonly text: string;
  /** What any of the values assumes. Absent if nothing. */
  readonly assumes?: readonly string[];
  /** Present if a value was copied from the file and not checked: why. */
  readonly unchecked?: string;
}
