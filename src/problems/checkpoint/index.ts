import type { Problem } from '../../core/problem.js';
import { paging } from '../paging/index.js';

export const checkpoint: Problem = { ...paging, name: 'checkpoint', policies: [] };
