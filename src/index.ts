// The whole public API. Plug-ins import this file, so each function loads its job only when it is called.

export type { Verdict } from './check/decide.js';
export * from './commands/library.js';
export type { Progress } from './common/progress.js';
export { InputError, LimitReached, PolicyFault } from './kernel/errors.js';
export * from './registry/plugin-api.js';
