import type { Policy } from '../../../kernel/model.js';
import { fifo as pagingFifo } from '../../paging/policies/fifo.js';

export const fifo: Policy = {
  ...pagingFifo,
  problem: 'generalized',
  summary: 'evicts the pages that were loaded first until the request fits',
};
