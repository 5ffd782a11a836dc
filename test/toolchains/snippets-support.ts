import { afterAll, beforeAll } from 'vitest';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { runEditor } from '@/runner/engine/editor/run-editor';
import { writeReproducer } from '@/runner/engine/reproduce/write-reproducer';
import { orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { createRepository } from '@/test/support/repository';
import type { Project } from '@/test/support/reproduce';
import { withTestContext } from '@/test/support/workspace';

/**
 * Opens a repository whose v1.0.0 is right and whose v1.1.0 has the bugs. A new checkout costs a build, so one of each
 * serves all the tests of a suite.
 */
export function useCompiledProject(project: Project) {
  const [buggy, right] = [project((code) => code), project((_, code) => code)];
  let opened: { context: JobContext; today: Checkout; cured: Checkout };
  let close = () => {};
  let closed: Promise<unknown>;
  beforeAll(async () => {
    const repository = createRepository();
    repository.commit('Release 1.0.0', right);
    repository.git('tag', 'v1.0.0');
    repository.commit('Release 1.1.0', buggy);
    opened = await new Promise((resolve, reject) => {
      closed = withTestContext(repository.path, {}, (context) => {
        const lend = async <T>(work: (checkout: Checkout) => Promise<T>) =>
          orBlocked(await context.workspace.withCheckout({ commit: context.workspace.base }, work));
        return lend((today) =>
          lend((cured) => {
            resolve({ context, today, cured });
            return new Promise<void>((done) => (close = done));
          }),
        );
      }).catch(reject);
    });
  });
  afterAll(() => {
    close();
    return closed;
  });

  const write = (context: JobContext, description: string) => {
    const title = /^# (.*)/.exec(description)?.[1] ?? 'A wrong result';
    const report = { title, description, answers: [] };
    return writeReproducer(context, { issue: { report } } as unknown as JobOf<'reproduce'>);
  };
  const run = async (checkout: Checkout, script: string) =>
    (await runReproducer(opened.context.workspace, checkout, { script, reportText: '' }, { label: 'Run', quiet: true }))
      .run;
  /** Changes sources in a checkout that is already built, as the search for a fix does. */
  const runWith = async (files: Record<string, string>, script: string) => {
    for (const [path, content] of Object.entries(files)) {
      if ((await opened.cured.readFile('root', path)) !== content) await opened.cured.writeFile(path, content);
    }
    return (await run(opened.cured, script)).exitCode;
  };
  const draft = (description: string) => {
    const { context, today } = opened;
    const { workspace } = context;
    const withCheckout: Workspace['withCheckout'] = async (request, work) =>
      request.commit === workspace.base
        ? { ok: true, value: await work(today) }
        : workspace.withCheckout(request, work);
    return write(
      { ...context, workspace: { ...workspace, withCheckout, config: { ...workspace.config, test: '' } } },
      description,
    );
  };

  return {
    buggy,
    right,
    draft,
    runWith,
    /** The reproducer's exit codes with and without the bugs, or what was said in its place. */
    async outcome(description: string) {
      const written = await draft(description);
      if (!('script' in written)) return written;
      return [(await run(opened.today, written.script)).exitCode, await runWith(right, written.script)];
    },
    /** The whole phase, in checkouts of its own: the regression test is offered only if the test command sees it fail. */
    async regressionTest(description: string) {
      const written = await write(opened.context, description);
      return 'script' in written ? written.regressionTest?.replace(/^\+/gm, '') : written;
    },
    edit: (code: string) =>
      runEditor(opened.context, {
        code,
        project: { secrets: {} },
        issue: { report: { title: '', description: '', answers: [] } },
      } as unknown as JobOf<'editor'>),
    /** What the runs so far have left in the checkout. */
    async leftovers() {
      const command =
        'git status --porcelain; find . -name .git -prune -o -name target -prune -o -type d -empty -print';
      return (await opened.today.run({ label: 'Status', command, timeoutSeconds: 60 })).stdout;
    },
  };
}
