/** The jobs that the app runs, each with a pool of its own. */
export const JOBS = {
  claims: async () => (await import('./claims.js')).claimsJob,
  hunt: async () => (await import('./with-points.js')).withPoints((await import('../hunt/command.js')).huntJob),
  ratio: async () => (await import('./with-points.js')).withPoints((await import('../ratio/command.js')).ratioJob),
  game: async () => (await import('../game/command.js')).gameJob,
};

/** Short tasks that a key press waits for. They share one pool, which stays open. */
export const QUERIES = {
  catalogue: () => import('./catalogue.js'),
  replay: () => import('../replay/replay.js'),
  potential: () => import('../replay/potential.js'),
  save: () => import('../replay/save.js'),
  play: () => import('../play/play.js'),
  hint: () => import('../play/hint.js'),
  swappedPlay: () => import('../play/swapped-play.js'),
};
