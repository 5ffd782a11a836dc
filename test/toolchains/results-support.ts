import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import { testsNamedIn, testsOfBug } from '@/runner/engine/bug/identity/failing-tests';
import { observeOnce } from '@/runner/engine/bug/observe-bug';
import { proveOption } from '@/runner/engine/proof/prove-option';
import { regressionTestFor } from '@/runner/engine/reproduce/supplied-test';
import { writeReproducer } from '@/runner/engine/reproduce/write-reproducer';
import { runTests } from '@/runner/engine/suite/run-tests';
import { createRepository, temporaryFolder, type Files } from '@/test/support/repository';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';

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

/** The reproducer for a report, which must fail, with the bug's tests, and a way to prove patches against it. */
export async function reproduceAndProve(files: Files, description: string, settings: ProjectConfig = {}) {
  const repository = createRepository();
  const commit = repository.commit('Start', files);
  const options = { settings, dataDir: temporaryFolder() };
  const report = { title: 'A red test', description, answers: [] };
  const reproducer = await withTestContext(repository.path, options, async (context) => {
    const written = await writeReproducer(context, { issue: { report } });
    expect(written).toHaveProperty('script');
    const { workspace } = context;
    const bug = { script: written.script, reportText: description };
    const { value: seen } = await workspace.withCheckout({ commit }, (checkout) =>
      observeOnce(workspace, checkout, bug, { label: 'Reproducer', listen: true }),
    );
    expect(seen.reading, seen.runs[0].output).toBe('present');
    const identity = { tests: testsOfBug([seen.tests], testsNamedIn(description, seen.tests)), checks: [] };
    return { ...bug, commit, identity, output: seen.runs[0].output, failures: 10, total: 10 };
  });
  return {
    script: reproducer.script,
    tests: reproducer.identity.tests.map(({ id }) => id),
    /** What one run of the reproducer says with each change. */
    readings: (...changes: Files[]) =>
      withTestContext(repository.path, options, async ({ workspace }) => {
        const readings = [];
        for (const change of changes) {
          const seen = await workspace.withCheckout({ commit, patch: repository.patchFor(change) }, (checkout) =>
            observeOnce(workspace, checkout, reproducer, { label: 'Reproducer' }),
          );
          readings.push(seen.value.reading);
        }
        return readings;
      }),
    /** Each line of the proof, by its key. */
    prove: (change: Files) =>
      withTestContext(repository.path, options, async (context, events) => {
        const option = { id: randomUUID(), patch: repository.patchFor(change) };
        const issue = { lane: 'standard', report };
        await proveOption(context, {
          project: { secrets: {} },
          issue,
          reproducer,
          option,
          causeFile: null,
          scope: null,
        });
        return Object.fromEntries(events.flatMap(({ check }) => (check ? [[check.key, check]] : [])));
      }),
    regressionTestFor: (script: string) =>
      withTestContext(repository.path, options, (context) =>
        regressionTestFor(context, { issue: { report } }, { script }),
      ),
  };
}

/** The lines of a proof that are neither passed nor merely listed. */
export const objections = (proof) =>
  Object.values(proof)
    .flatMap(({ key, result }) => (result === 'passed' || result === 'skipped' ? [] : `${result} ${key}`))
    .sort();
