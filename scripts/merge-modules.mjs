// Node spends about a millisecond on each module that it loads, so modules that load together are merged.
// Every file of dist/ keeps its path and its exports, and a merged one points at the only copy of its code.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'rolldown';

/** Each becomes one file, of these modules of src/ and all that they import, less what an earlier group has. */
const GROUPS = {
  host: ['runtime/pool/host'],
  engine: ['problems/paging/index', 'commands/run/sequence', 'runtime/runner'],
  command: ['cli/program', 'commands/run/command'],
  worker: ['runtime/pool/worker', 'runtime/find-export'],
  pool: ['runtime/pool/pool'],
  ratio: ['settle/ratio'],
  hunt: ['engines/hunt/run-shard', 'settle/hunt'],
};

/** These are copied in with their licences, so updating one needs a new build. Others are loaded from node_modules. */
const MERGED_PACKAGES = [
  '@commander-js/extra-typings',
  'commander',
  'eventemitter3',
  'fastest-levenshtein',
  'fraction.js',
  'p-queue',
  'p-timeout',
  'pure-rand',
  'tinyqueue',
  'zod',
];

/** Only plug-ins need these, since they are given the whole of zod. */
const REST_OF_ZOD = [
  /\/node_modules\/zod\/.*locales\/(?!en\.js)/,
  /\/node_modules\/zod\/.*\b(index|external|compile|deep-partial|from-json-schema|json-schema-generator)\.js$/,
];

/** Code that finds other files from its own place must stay there. */
const RELATIVE_TO_ITSELF = /new URL\(.*import\.meta\.url|import\(`/;

/** It takes over the thread as it loads, so it must not come along with the modules that it shares with the pool. */
const WORKER = /\/runtime\/pool\/worker\.js$/;

/** Rewrites the compiled files in `folder`, but for `executable`, which must start before anything else loads. */
export async function mergeModules(folder, executable) {
  const files = readdirSync(folder, { recursive: true }).filter(
    (file) => file.endsWith('.js') && resolve(folder, file) !== resolve(executable),
  );
  let groups;
  const groupOf = (id, graph) => {
    groups ??= assignGroups(folder, graph);
    return staysApart(id, graph) ? undefined : groups.get(id);
  };
  const { output } = await build({
    input: Object.fromEntries(files.map((file) => [file.slice(0, -'.js'.length), resolve(folder, file)])),
    platform: 'node',
    tsconfig: false,
    external: (name, _importer, isResolved) => !isResolved && isOtherPackage(name),
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: folder,
      chunkFileNames: 'merged/[name].js',
      codeSplitting: { groups: [{ name: groupOf, debugName: 'groups' }], includeDependenciesRecursively: false },
      minifyInternalExports: false,
      keepNames: true,
    },
  });
  // A top-level await in any module has rolldown move all the others.
  const moved = output.find(({ isEntry, code }) => !isEntry && RELATIVE_TO_ITSELF.test(code));
  if (moved !== undefined) throw new Error(`${moved.fileName} has code that depends on where its file lies`);
  writeFileSync(join(folder, 'merged/LICENSES.txt'), MERGED_PACKAGES.map(licenseOf).join('\n'));
}

function isOtherPackage(name) {
  return !name.startsWith('.') && !MERGED_PACKAGES.some((merged) => `${name}/`.startsWith(`${merged}/`));
}

function staysApart(id, graph) {
  const path = id.replaceAll('\\', '/');
  return (
    [...REST_OF_ZOD, WORKER].some((apart) => apart.test(path)) || RELATIVE_TO_ITSELF.test(graph.getModuleInfo(id).code)
  );
}

function assignGroups(folder, graph) {
  const groups = new Map();
  const roots = Object.values(GROUPS).flatMap((names) => names.map((name) => resolve(folder, 'src', `${name}.js`)));
  const assign = (id, group) => {
    if (groups.has(id)) return;
    // It would import the group that imports it, and run before what it needs.
    if (RELATIVE_TO_ITSELF.test(graph.getModuleInfo(id)?.code ?? '') && !roots.includes(id)) {
      throw new Error(`the group "${group}" imports ${id}, which cannot be merged. Load it with import()`);
    }
    groups.set(id, group);
    for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) assign(imported, group);
  };
  for (const [group, names] of Object.entries(GROUPS)) {
    for (const root of names) {
      const id = resolve(folder, 'src', `${root}.js`);
      if (graph.getModuleInfo(id) === null) throw new Error(`the group "${group}" names a missing module, ${root}`);
      assign(id, group);
    }
  }
  return groups;
}

function licenseOf(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}
