import { approaching } from './approaching.js';

// Bern et al., "Online algorithms for locating checkpoints", reconstructed from sections 7 and 10.
export const holdback = approaching(
  'holdback',
  'moves the closest server until it is sqrt(km) behind the request',
  (distance, { k, m }) => Math.max(0, distance - Math.floor(Math.sqrt(k * m))),
);
