import { deriveSchedule } from '../../core/offline/derived-schedule.js';
import { deriveWorkFunction } from '../../core/offline/derived-work-function.js';
import type { Rules } from '../../core/offline/rules.js';
import type { Model } from '../../core/problem.js';

export type OfflineSide = Pick<Model, 'offline' | 'workFunction' | 'optimum' | 'schedule'>;

export function offlineSide(offline: Rules): OfflineSide {
  return {
    offline,
    workFunction: deriveWorkFunction(offline),
    optimum(sequence, budget) {
      const { cost } = deriveSchedule(offline, sequence, budget);
      return { lower: cost, upper: cost };
    },
    schedule: (sequence, budget) => deriveSchedule(offline, sequence, budget),
  };
}
