#!/usr/bin/env node
import module from 'node:module';

// Node 22 and later can keep compiled code between runs. It must be asked before the rest is loaded.
(module as { enableCompileCache?(): void }).enableCompileCache?.();

const { runProgram } = await import('./program.js');
await runProgram(process.argv.slice(2));
