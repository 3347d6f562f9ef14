import { InputError } from '../kernel/errors.js';
import { digestOf } from '../registry/plugin-sources.js';
import type { Runner } from './runner.js';

/** Workers load a plug-in when they need it. If it is edited meanwhile, one result could mix two policies. */
export async function withSamePlugins(runner: Runner, paths: readonly string[]): Promise<Runner> {
  // A file that cannot be read is reported when it is loaded.
  const digestsNow = (): Promise<string[]> => Promise.all(paths.map((path) => digestOf(path).catch(() => '')));
  const digests = await digestsNow();
  return {
    get capacity() {
      return runner.capacity;
    },
    async run(call, controls, task) {
      const finished = await runner.run(call, controls, task);
      const changed = (await digestsNow()).findIndex((digest, index) => digest !== digests[index]);
      if (changed >= 0) throw new InputError(`${paths[changed]} was edited during the run, so the run was stopped`);
      return finished;
    },
    close: () => runner.close(),
  };
}
