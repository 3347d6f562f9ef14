#!/usr/bin/env node
import module from 'node:module';

// Node 22 and later can keep compiled code between runs. It must be asked before the rest is imported.
(module as { enableCompileCache?(): void }).enableCompileCache?.();
await (await import('./program.js')).runProgram(process.argv.slice(2));
