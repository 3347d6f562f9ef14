// The whole public API. Plug-ins import this file, so each function loads its job only when it is called.
export { InputError, LimitReached, PolicyFault } from './core/errors.js';
export type { Progress } from './core/progress.js';
export type { Verdict } from './core/verdict.js';
export * from './jobs/library/functions.js';
export * from './registry/plugin-api.js';
