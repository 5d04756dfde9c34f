import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/cli/private-cache.ts',
    // Loading the engine anew for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: '100%',
    // Many tests wait for the Go toolchain, which is slow on a cold cache.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
