export type { PagingContract as ReorderingContract } from '../paging/contract.js';
