import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import { proofVerdict } from '@/lib/domain/investigation/proof';
import { proveOption } from '@/runner/engine/proof/prove-option';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import { createRepository, temporaryFolder, type Files } from './repository';
import { withTestContext } from './workspace';

const OUR_PACKAGES = join(import.meta.dirname, '../../node_modules');

export const hasPytest = spawnSync('python3', ['-m', 'pytest', '--version']).status === 0;

/** A sandbox that shows Inquest's own packages, and a set-up that lends a project its test runners with no download. */
export const lendingSandbox = await detectSandbox({ ...process.env, INQUEST_SANDBOX_PATHS: OUR_PACKAGES });
export const LEND_RUNNERS = `mkdir -p node_modules/.bin && for name in jest mocha vitest; do
  ln -s '${OUR_PACKAGES}'/$name node_modules/ && ln -s '${OUR_PACKAGES}'/.bin/$name node_modules/.bin/; done`;

interface Bug {
  files: Files;
  script: string;
  settings: ProjectConfig;
  frequency?: { failures: number; total: number };
  lane?: string;
}

/** Commits a buggy project, and gives a function that proves a patch, or the files that it changes, against it. */
export function provingGround({ files, script, settings, frequency = { failures: 10, total: 10 }, lane }: Bug) {
  const repository = createRepository();
  const commit = repository.commit('Start', files);
  const dataDir = temporaryFolder();

  return (change: Files | string, more: ProjectConfig = {}) => {
    const options = { settings: { setup: '', ...settings, ...more }, sandbox: lendingSandbox, dataDir };
    return withTestContext(repository.path, options, async (context, events) => {
      const patch = typeof change === 'string' ? change : repository.patchFor(change);
      let checkouts = 0;
      const withCheckout = (request, work) => (checkouts++, context.workspace.withCheckout(request, work));
      await proveOption(
        { ...context, workspace: { ...context.workspace, withCheckout } },
        {
          project: { secrets: {} },
          issue: { lane: lane ?? 'standard', report: { title: 'A bug', description: 'It is wrong.', answers: [] } },
          reproducer: { script, commit, ...frequency },
          option: { id: randomUUID(), patch },
          causeFile: null,
          scope: null,
        },
      );
      const runs = events.flatMap((event) => (event.type === 'run' ? [event.run] : []));
      const checks = events.flatMap((event) => (event.type === 'check' ? [event.check] : []));
      const verdict = (waived: boolean) =>
        proofVerdict(
          checks.map(({ rule, result, runIds }) => {
            const readings = runs.flatMap(({ id, reading }) => (runIds.includes(id) && reading ? [reading] : []));
            return { rule, result, waived, readings };
          }),
        );
      const keys = (...results: string[]) => [
        ...new Set(checks.flatMap(({ key, result }) => (results.includes(result) ? [key] : [])).sort()),
      ];
      return {
        verdict: verdict(false),
        verdictIfWaived: verdict(true),
        failed: keys('failed'),
        blocked: keys('blocked'),
        concerns: keys('concern'),
        check: (key: string) => checks.findLast((check) => check.key === key),
        checks,
        runs,
        checkouts,
      };
    });
  };
}
