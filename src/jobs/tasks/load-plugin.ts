import { z } from 'zod';
import { loadPlugin } from '../../registry/plugin.js';
import { whileLoading } from '../../simulate/guard.js';
import { defineTask } from '../task.js';

/** Shows that a user's file can be loaded at all. */
export default defineTask({
  name: 'load-plugin',
  input: z.string(),
  async run(path): Promise<null> {
    await whileLoading(path, () => loadPlugin(path));
    return null;
  },
});
