// What a plug-in file gets from `import ... from 'worstcase'`.
export { z } from 'zod';
export * from '../core/adversary.js';
export { type Claim, defineClaim } from '../core/claim.js';
export type { Lab } from '../core/lab.js';
export type { Policy } from '../core/policy.js';
export type { Page } from '../core/state/page.js';
export { PageSet } from '../core/state/page-set.js';
export { RecencyList } from '../core/state/recency-list.js';
export * from '../problems/black-box/define-cache.js';
export type { Cache } from '../problems/cache/cache.js';
export * from '../problems/custom/define-problem.js';
export { definePolicy } from '../problems/define-policy.js';
export type { WindowCache } from '../problems/reordering/contract.js';
