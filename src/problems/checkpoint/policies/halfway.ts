import { approaching } from './approaching.js';

// Bern et al., "Online algorithms for locating checkpoints", section 10.
export const halfway = approaching('halfway', 'moves the closest server halfway to the request', (distance) =>
  Math.floor(distance / 2),
);
