import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/cli/private-cache.ts',
    // Many tests wait for the Go toolchain, which is slow on a cold cache.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
