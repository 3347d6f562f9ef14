import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { worstcase: fileURLToPath(new URL('./src/index.ts', import.meta.url)) } },
  test: {
    // Tests are short, so V8's optimising compiler costs more than much inlining saves.
    execArgv: ['--max-inlined-bytecode-size-cumulative=200'],
    include: ['test/**/*.test.{ts,tsx}'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
