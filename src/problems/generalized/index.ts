import type { Problem } from '../../core/problem.js';
import { paging } from '../paging/index.js';

export const generalized: Problem = { ...paging, name: 'generalized', policies: [] };
