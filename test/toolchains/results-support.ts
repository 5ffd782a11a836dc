import type { ProjectConfig } from '@/lib/contracts/project-config';
import { runTests } from '@/runner/engine/suite/run-tests';
import { createRepository, type Files } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';

/** Lends a function that runs a test command in one checkout, and gives its results as sorted lines. */
export function withResults(
  files: Files,
  settings: ProjectConfig,
  work: (
    results: (command?: string) => Promise<Awaited<ReturnType<typeof runTests>> & { lines: string[] }>,
  ) => Promise<void>,
) {
  const repository = createRepository();
  repository.commit('Start', files);
  return withTestCheckout(repository.path, { settings }, ({ workspace, checkout }) =>
    work(async (command) => {
      const result = await runTests(workspace, checkout, { label: 'Tests', command });
      return { ...result, lines: result.tests.map(({ status, id }) => `${status} ${id}`).sort() };
    }),
  );
}
