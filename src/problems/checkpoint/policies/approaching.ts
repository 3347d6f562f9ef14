import type { Policy } from '../../../kernel/model.js';
import { definePolicy } from '../../define-policy.js';
import type { CheckpointParams } from '../contract.js';

/** A policy whose closest server, `distance` behind the request, advances by `stride`. */
function approaching(
  name: string,
  summary: string,
  stride: (distance: number, params: CheckpointParams) => number,
): Policy {
  return definePolicy({
    problem: 'checkpoint',
    name,
    summary,
    init: () => null,
    serve(_state, [distance], servers, params) {
      // With no server behind the request, the first is the highest.
      if (distance === Infinity) {
        if (params.topology === 'anchored' && stride(servers.request, params) === 0) return;
        servers.restart(0);
      }
      servers.advance(0, stride(servers.distance(0), params));
    },
  });
}

export const follow = approaching(
  'follow',
  'advances the closest server behind the request all the way to it',
  (distance) => distance,
);

// Bern et al., "Online algorithms for locating checkpoints", section 10.
export const halfway = approaching(
  'halfway',
  'advances the closest server behind the request half of the way, rounded down',
  (distance) => Math.floor(distance / 2),
);

// Bern et al., "Online algorithms for locating checkpoints", reconstructed from sections 7 and 10.
// Our copy of the paper lacks the policy's definition, so a verdict on it is about this reconstruction.
export const holdback = approaching(
  'holdback',
  'advances the closest server behind the request until it is within floor(sqrt(km)) of it',
  (distance, { k, m }) => Math.max(0, distance - Math.floor(Math.sqrt(k * m))),
);
