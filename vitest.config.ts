import { configDefaults, defineConfig } from 'vitest/config';

const SLOW_TESTS = ['**/*.slow.test.ts', 'test/cli/**/*.test.ts'];
const SYSTEM_TESTS = ['test/system/**/*.test.ts', 'test/start/**/*.test.ts'];
const AGENT_TESTS = ['test/agents/**/*.test.ts'];
const CHAOS_TESTS = ['test/chaos/**/*.test.ts'];
/** These need Go, Rust, a JDK with Maven, and their registries. */
const TOOLCHAIN_TESTS = ['test/toolchains/**/*.test.ts'];
const PACKAGE_TESTS = ['test/package/**/*.test.ts'];
/** These wait for minutes on servers and time limits, so CI runs them beside the others. */
const APPLICATION_TESTS = ['test/system/real-applications.test.ts'];
const NOT_OURS = ['.*/**', 'dist/**', 'e2e/**', 'examples/*/**'];

const INSTANCE = 'test/support/global-setup.ts';

// Tests drive real processes, so this limit only ends a hang. It is far above what a busy machine needs.
const TIMEOUT_MS = 300_000;

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    setupFiles: 'test/support/clean-up.ts',
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
    expect: { poll: { timeout: 120_000, interval: 100 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'fast',
          include: ['**/*.test.{ts,tsx}'],
          exclude: [...configDefaults.exclude, ...NOT_OURS, ...SLOW_TESTS, 'test/**'],
          setupFiles: 'test/support/no-child-process.ts',
          // Loading the modules again for each file would take longer than the tests.
          isolate: false,
        },
      },
      {
        extends: true,
        test: {
          name: 'slow',
          include: SLOW_TESTS,
          exclude: [...configDefaults.exclude, ...NOT_OURS],
        },
      },
      {
        extends: true,
        test: { name: 'system', include: SYSTEM_TESTS, exclude: APPLICATION_TESTS, globalSetup: INSTANCE },
      },
      { extends: true, test: { name: 'applications', include: APPLICATION_TESTS, globalSetup: INSTANCE } },
      {
        extends: true,
        test: { name: 'agents', include: AGENT_TESTS, globalSetup: 'test/agents/support/global-setup.ts' },
      },
      { extends: true, test: { name: 'chaos', include: CHAOS_TESTS } },
      { extends: true, test: { name: 'toolchains', include: TOOLCHAIN_TESTS } },
      { extends: true, test: { name: 'package', include: PACKAGE_TESTS } },
    ],
    // Vitest would leave a two-core machine one worker, though these tests mostly wait for child processes.
    maxWorkers: '100%',
  },
});
