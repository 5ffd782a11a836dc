import { configDefaults, defineConfig } from 'vitest/config';

const SYSTEM_TESTS = ['test/system/**/*.test.ts', 'test/start/**/*.test.ts'];
const NOT_OURS = ['.*/**', 'dist/**', 'e2e/**', 'examples/*/**'];

// Tests drive real processes, so these limits only end a hang. They are far above what a busy machine needs.
const UNIT_TIMEOUT_MS = 120_000;
const SYSTEM_TIMEOUT_MS = 300_000;

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: [...configDefaults.exclude, ...NOT_OURS, ...SYSTEM_TESTS],
          testTimeout: UNIT_TIMEOUT_MS,
          hookTimeout: UNIT_TIMEOUT_MS,
        },
      },
      {
        extends: true,
        test: {
          name: 'system',
          include: SYSTEM_TESTS,
          globalSetup: 'test/support/global-setup.ts',
          testTimeout: SYSTEM_TIMEOUT_MS,
          hookTimeout: SYSTEM_TIMEOUT_MS,
          expect: { poll: { timeout: 120_000, interval: 100 } },
        },
      },
    ],
    // Vitest would leave a two-core machine one worker, though these tests mostly wait for child processes.
    maxWorkers: '100%',
  },
});
