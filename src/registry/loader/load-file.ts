import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { shownPath } from '../../common/error-place.js';
import { notingSources } from '../../common/outside-state/while-loading.js';
import { messageOf } from '../../kernel/errors.js';
import * as api from '../plugin-api.js';
import { namespaceOf } from './namespace.js';
import { loadPackage } from './packages.js';
import { type Loaded, SourceModule } from './source-module.js';

/**
 * Runs a user's file with fresh copies of the user's other files. `onRead` is told of each file, and its text. jiti
 * only compiles them. Each runs here as a script with its real path and its own variable names, so that errors name its
 * lines and the watch on outside state can name its variables. Imports keep Node's meaning, with no proxy to slow them.
 */
export async function loadFile(path: string, onRead: (file: string, text: string) => void): Promise<Loaded> {
  const modules = new Map<string, Loaded>([['worstcase', { exports: api, namespace: api }]]);
  const read = (file: string): string => {
    const text = readFileSync(file, 'utf8');
    onRead(file, text);
    return text.replace(/^\uFEFF/, '');
  };
  const open = (id: string): Loaded => {
    if (id.endsWith('.json')) return jsonModule(id, read(id));
    // Node's own modules, and add-ons.
    if (!/\.[cm]?[jt]sx?$/.test(id)) return nodesModule(createRequire(entryFile)(id));
    const installed = loadPackage(id);
    return installed ? nodesModule(installed.exports) : new SourceModule(id, read(id), moduleOf);
  };
  const moduleOf = (id: string): Loaded => {
    const module = modules.get(id) ?? open(id);
    modules.set(id, module);
    return module;
  };

  const entryFile = realpathSync(path);
  const entry = new SourceModule(entryFile, read(entryFile), moduleOf, resolve(path));
  modules.set(entryFile, entry);
  await notingSources(entryFile, () => entry.run());
  return entry;
}

function nodesModule(exports: unknown): Loaded {
  return {
    exports,
    get namespace() {
      return namespaceOf(exports);
    },
  };
}

function jsonModule(file: string, text: string): Loaded {
  try {
    const exports: unknown = JSON.parse(text);
    // Node gives only the default. A named import finds its member through the prototype.
    return { exports, namespace: Object.create(Object(exports), { default: { enumerable: true, value: exports } }) };
  } catch (thrown) {
    throw new SyntaxError(`${shownPath(file)}: ${messageOf(thrown)}`);
  }
}
