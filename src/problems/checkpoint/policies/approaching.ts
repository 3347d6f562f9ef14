import type { Policy } from '../../../kernel/policy.js';
import { definePolicy } from '../../define-policy.js';
import type { CheckpointParams } from '../contract.js';

/** A policy whose closest server, `distance` behind the request, advances by `stride`. */
export function approaching(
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
