export type { PagingContract as GeneralizedContract } from '../paging/contract.js';
