// The whole public API. Plug-ins import this file, so each function loads its job only when it is called.

export * from './commands/library/functions.js';
export type { Progress } from './common/progress.js';
export { InputError, LimitReached, PolicyFault } from './kernel/errors.js';
export type { Verdict } from './kernel/verdict.js';
export * from './registry/plugin-api.js';
