import type { Policy, Replayer } from '../../../kernel/policy.js';
import { beam } from './beam.js';
import { fifo } from './fifo.js';
import { landlord } from './landlord.js';
import { lfd } from './lfd.js';
import { lru } from './lru.js';

export const policies: readonly (Policy | Replayer)[] = [lru, fifo, landlord, lfd, beam];
