import { randomUUID } from 'node:crypto';
import { parsePatch } from '@/lib/domain/patch';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { rootsOf, withPreload, type Preload } from '@/runner/workspace/preload';
import { frameworkNamed, TEST_FRAMEWORKS } from '@/runner/test-frameworks';
import { wasCutShort, withStatus } from './compare';
import { identify, type Layout } from './identify';
import { readReports, reportsInCheckout, reportsInOutput, reportsOfListeners } from './read-reports';
import type { TestRun } from './types';

export type TestOptions = Pick<Command, 'label'> &
  Partial<Pick<Command, 'command' | 'env' | 'tools' | 'quiet' | 'signal' | 'timeoutSeconds'>>;

type Additions = Pick<Command, 'env' | 'tools'>;

const LISTENERS = TEST_FRAMEWORKS.flatMap(({ listener }) => listener ?? []);
const INSTALLED = 'listeners';

function listenerPrograms(): Preload['programs'] {
  const programs: Preload['programs'] = {};
  for (const { ecosystem, programs: own } of LISTENERS.flatMap(({ preload }) => preload ?? [])) {
    const known = (programs[ecosystem] ??= []);
    known.push(...own.filter((program) => !known.some(({ href }) => href === program.href)));
  }
  return programs;
}

function withInstalled({ config }: Workspace, { inside }: Checkout, files: string[], given: Additions): Additions {
  const [env, tools] = [{ ...given.env }, { ...given.tools }];
  const folder = `${inside.tools}/${INSTALLED}`;
  for (const install of LISTENERS.flatMap((listener) => listener.install ?? [])) {
    if (!files.some((path) => install.wantedBy.test(path))) continue;
    Object.assign(env, install.env(folder, { ...config.env, ...env }));
    for (const [name, text] of Object.entries(install.files(folder))) tools[`${INSTALLED}/${name}`] = text;
  }
  return { env, tools };
}

async function layoutOf(workspace: Workspace, checkout: Checkout): Promise<Layout> {
  const added = parsePatch(checkout.patch ?? '').map(({ path }) => path);
  return {
    roots: await rootsOf(checkout),
    workdir: workspace.config.workdir,
    files: [...new Set([...(await workspace.repository.listFiles(checkout.commit)), ...added])],
  };
}

/** What a command needs so that the tests which it runs are heard, and how to read them once it has ended. */
export async function listenForTests(workspace: Workspace, checkout: Checkout, given: Additions) {
  const { config } = workspace;
  const layout = await layoutOf(workspace, checkout);
  const folder = `tests-${randomUUID()}`;
  const results = `${checkout.inside.scratch}/${folder}`;
  const env = { ...given.env, INQUEST_RESULTS: results };
  for (const listener of LISTENERS) Object.assign(env, listener.env?.(results, { ...config.env, ...env }));
  const inCheckout = () => reportsInCheckout(workspace, checkout, layout.files);
  // A report that is already there, from a commit or an earlier run, says nothing about this one.
  for (const { path, text } of await inCheckout()) if (text) await checkout.writeFile(path, '');
  const installed = withInstalled(workspace, checkout, layout.files, { env, tools: given.tools });
  return {
    // The project's own report is its word on the results, and our listeners could displace the reporter behind it.
    additions: config.testReport ? {} : withPreload(workspace, checkout, { programs: listenerPrograms() }, installed),
    files: layout.files,
    async results(stdout: string): Promise<Pick<TestRun, 'runners' | 'tests'>> {
      const left = [...(await inCheckout()), ...(await reportsOfListeners(checkout, folder))];
      const written = await readReports(left, checkout, layout);
      const printed = config.testReport && written.length > 0 ? [] : reportsInOutput(stdout, written.length > 0);
      const reports = [...written, ...(await readReports(printed, checkout, layout))];
      return { runners: [...new Set(reports.map(({ runner }) => runner))], tests: identify(reports, layout) };
    },
  };
}

async function runOnce(workspace: Workspace, checkout: Checkout, options: TestOptions & { command: string }) {
  const { additions, files, results } = await listenForTests(workspace, checkout, options);
  const { run, stdout, startProblem } = await checkout.run({
    timeoutSeconds: workspace.config.timeouts.test,
    ...options,
    ...additions,
    beside: 'services',
  });
  return { result: { run, startProblem, ...(await results(stdout)) }, stdout, files };
}

/** Runs the project's tests, with its services beside them, and reads the results test by test where it can. */
export async function runTests(workspace: Workspace, checkout: Checkout, options: TestOptions): Promise<TestRun> {
  const { config } = workspace;
  const command = options.command ?? config.test;
  if (!command) throw new Error('The project has no test command.');
  const { result, stdout, files } = await runOnce(workspace, checkout, { ...options, command });
  const goingOn = withStatus(result, 'failed')
    .map(({ runner }) => frameworkNamed(runner)?.goingOn)
    .find(Boolean);
  const hasStopped = result.run.exitCode !== 0 && !wasCutShort(result.run);
  if (!hasStopped || !goingOn?.isNeeded({ command, stdout, files })) return result;

  // The command as written keeps its say on the exit code, and on every test that it reached.
  const label = `${options.label}, going on after a failed module`;
  const rest = await runOnce(workspace, checkout, { ...options, command: goingOn.setUp + command, label });
  const reached = new Set(result.tests.map(({ id }) => id));
  return { ...result, tests: [...result.tests, ...rest.result.tests.filter(({ id }) => !reached.has(id))] };
}
