import { approaching } from './approaching.js';

export const follow = approaching('follow', 'moves the closest server to the request', (distance) => distance);
