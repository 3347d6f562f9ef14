import type { Problem } from '../../core/problem.js';
import { paging } from '../paging/index.js';

export const reordering: Problem = { ...paging, name: 'reordering', policies: [] };
