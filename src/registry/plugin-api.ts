// What a plug-in file gets from `import ... from 'worstcase'`.
export { z } from 'zod';
export { PageSet } from '../common/collections/page-set.js';
export { RecencyList } from '../common/collections/recency-list.js';
export * from '../engines/adversary/definition.js';
export type { Policy } from '../kernel/model.js';
export type { Page } from '../kernel/page.js';
export * from '../problems/black-box/define-cache.js';
export type { Cache } from '../problems/cache/cache.js';
export * from '../problems/custom/define-problem.js';
export { definePolicy } from '../problems/define-policy.js';
export type { WindowCache } from '../problems/reordering/contract.js';
export { type Claim, defineClaim } from './claim.js';
export type { Lab } from './lab.js';
