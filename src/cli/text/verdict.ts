import type { Verdict } from '../../kernel/verdict.js';
import { Exit } from '../present.js';

export function exitOf(verdict: Verdict | undefined): number {
  if (verdict === 'refuted') return Exit.refuted;
  return verdict === 'inconclusive' ? Exit.limit : Exit.done;
}
