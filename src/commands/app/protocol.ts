import type { MessagePort } from 'node:worker_threads';
import type { z } from 'zod';
import type { Progress } from '../../common/progress.js';
import type { Job } from '../../runtime/job.js';

/** The jobs that the app runs, each with a pool of its own. */
export const JOBS = {
  claims: async () => (await import('./claims.js')).claimsJob,
  hunt: async () => (await import('./with-points.js')).huntWithPoints,
  ratio: async () => (await import('./with-points.js')).ratioWithPoints,
  games: async () => (await import('./with-points.js')).gameWithPoints,
  export: async () => (await import('../export/command.js')).exportJob,
  lean: async () => (await import('../export/lean/job.js')).leanJob,
  game: async () => (await import('../game/command.js')).gameJob,
};

/** Short tasks that a key press waits for. They share one pool, which stays open. */
export const QUERIES = {
  catalogue: async () => (await import('./catalogue.js')).readCatalogue,
  claimNames: async () => (await import('./catalogue.js')).listClaims,
  replay: async () => (await import('../replay/replay.js')).openReplay,
  potential: async () => (await import('../replay/potential.js')).followPotential,
  save: async () => (await import('../replay/replay.js')).saveReplay,
  play: async () => (await import('../play/typed-play.js')).playTyped,
  hint: async () => (await import('../play/typed-advice.js')).giveHint,
  target: async () => (await import('../play/typed-advice.js')).findTarget,
  longRun: async () => (await import('../play/typed-advice.js')).findLongRun,
  review: async () => (await import('../play/typed-advice.js')).reviewTyped,
  opponent: async () => (await import('../play/find-adversary.js')).findOpponent,
  swappedPlay: async () => (await import('../play/swapped-play.js')).playSwapped,
};

type Loaded<Loader> = Loader extends () => Promise<infer Value> ? Value : never;

export type JobName = keyof typeof JOBS;
export type OptionsOf<Name extends JobName> = z.input<Loaded<(typeof JOBS)[Name]>['options']>;
export type LineOf<Name extends JobName> = Loaded<(typeof JOBS)[Name]> extends Job<infer _, infer Line> ? Line : never;

export type QueryName = keyof typeof QUERIES;
export type QueryOf<Name extends QueryName> = Loaded<(typeof QUERIES)[Name]>['run'];

export type JobAction = 'pause' | 'resume' | 'stop';

export type JobStart =
  { readonly job: JobName; readonly options: object } | { readonly query: QueryName; readonly input: object };

/** From the screen's thread to the thread that runs the jobs. The request's actions and events go through its port. */
export type ThreadRequest = JobStart & { readonly port: MessagePort };

/** What a job or a query sends back. `end` comes last, with the message of the error if there was one. */
export type JobEvent<Line> =
  { readonly line: Line } | { readonly progress: Progress } | { readonly end: { readonly error?: string } };
