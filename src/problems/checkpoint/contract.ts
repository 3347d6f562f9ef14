export type { PagingContract as CheckpointContract } from '../paging/contract.js';
