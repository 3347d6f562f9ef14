import { definedOnly } from '../../common/params.js';
import type { Problem } from '../../kernel/model.js';
import { varyItems } from '../cache/vary-items.js';
import { readMetric, varyMetric } from './metric.js';
import { schema, settingOf } from './params.js';
import { policies } from './policies/index.js';
import { reorderingModel } from './reordering-model.js';
import type { WindowPolicy } from './window-referee.js';

export const reordering: Problem = {
  name: 'reordering',
  summary: 'a cache of capacity k that may serve requests out of order, within a window of r (Feder et al.)',
  params: schema,
  resources: { online: 'k', offline: 's' },
  examples: [
    { k: 2, r: 3 },
    { k: 1, r: 3 },
    { k: 1, r: 2 },
    { k: 2, r: 2 },
    { k: 1, r: 2, l: 3 },
    { k: 1, r: 2, l: 16 },
  ],
  policies,
  model: (given, policy?: WindowPolicy) => reorderingModel(settingOf(given, policy?.inOrder === true)),
  vary(given, coin) {
    const { k, s = k, distances, ...rest } = schema.parse(given);
    const changed =
      distances === undefined ? varyItems(rest, k, s, coin) : { distances: varyMetric(readMetric(distances), coin) };
    return definedOnly({ ...given, ...changed });
  },
};
