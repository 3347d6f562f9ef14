import type { Params } from '../../kernel/model.js';

export interface Exported {
  /** The parameters of the result. Empty for a whole sweep. */
  readonly params: Params;
  readonly text: string;
  /** What any of the values assumes. Absent if nothing. */
  readonly assumes?: readonly string[];
  /** Why a value was copied from the file without being checked, if one was. */
  readonly unchecked?: string;
}
