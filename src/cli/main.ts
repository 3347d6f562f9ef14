#!/usr/bin/env node
import module from 'node:module';

const args = process.argv.slice(2);

// Node 22 and later can keep compiled code between runs. It must be asked before the rest is loaded.
(module as { enableCompileCache?(): void }).enableCompileCache?.();

// A short run is nearly all loading, and `require` loads the same modules in two thirds of the time of `import`.
if (args[0] === 'run' && 'require_module' in process.features && process.features.require_module) {
  const require = module.createRequire(import.meta.url);
  for (const path of ['./program.js', './commands/run.js', '../problems/paging/index.js']) require(path);
}

const { runProgram } = await import('./program.js');
await runProgram(args);
