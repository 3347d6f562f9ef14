import { definePolicy } from 'worstcase';

export default definePolicy({
  problem: 'checkpoint',
  name: 'rearguard',
  requires: ({ topology, forks }) => (topology === 'circle' && forks === 'both' ? undefined : 'the circle, with forks'),
  init: () => null,
  serve(_memory, distances, servers) {
    const stride = Math.floor(distances[0] / 2);
    if (stride === 0) return;
    const farthest = distances.length - 1;
    servers.fork(farthest, 0);
    servers.advance(farthest, stride);
  },
});
