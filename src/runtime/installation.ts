import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);

/** The path of a built file, such as `runtime/pool/host.js`. It is also right when this module runs from its source. */
export function builtFile(path: string): string {
  return fileURLToPath(new URL(path, pathToFileURL(require.resolve('worstcase'))));
}

export function version(): string {
  return require(builtFile('../../package.json')).version;
}
