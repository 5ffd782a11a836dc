import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { parsePatch } from '@/lib/domain/patch';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { readFolder, rootsOf, withPreload, type LeftFile, type Preload } from '@/runner/workspace/preload';
import { TEST_FRAMEWORKS } from '@/runner/test-frameworks';
import type { TestFramework } from '@/runner/test-frameworks/test-framework';
import { identify, type Layout } from './identify';
import type { Report, TestRun } from './types';

export type TestOptions = Pick<Command, 'label'> &
  Partial<Pick<Command, 'command' | 'env' | 'tools' | 'quiet' | 'signal' | 'timeoutSeconds'>>;

const LISTENERS = TEST_FRAMEWORKS.flatMap(({ listener }) => listener ?? []);
const FORMATS = TEST_FRAMEWORKS.filter(({ format }) => format);

/** By the first of the frameworks that can read the text. Empty if none can. */
function readReport(frameworks: TestFramework[], text: string): Report[] {
  for (const framework of frameworks) {
    const tests = framework.read(text);
    if (tests) return [{ runner: framework.name, tests }];
  }
  return [];
}

function readResultFile({ path, text }: LeftFile): Report[] {
  const writers = TEST_FRAMEWORKS.filter(({ listener }) => listener && path.endsWith(listener.extension));
  return readReport(writers, text);
}

const readPrinted = (stdout: string, heard: boolean) =>
  FORMATS.flatMap((framework) =>
    (framework.format?.findInOutput?.(stdout, heard) ?? []).flatMap((text) => readReport([framework], text)),
  );

function listenerPrograms(): Preload['programs'] {
  const programs: Preload['programs'] = {};
  for (const { ecosystem, programs: own } of LISTENERS) {
    const known = (programs[ecosystem] ??= []);
    known.push(...own.filter((program) => !known.some(({ href }) => href === program.href)));
  }
  return programs;
}

async function readTestReport(workspace: Workspace, checkout: Checkout): Promise<LeftFile[]> {
  const { workdir, testReport } = workspace.config;
  if (!testReport) return [];
  const path = posix.join(workdir, testReport);
  const text = await checkout.readFile('root', path);
  return text === null ? readFolder(checkout, 'root', path) : [{ path, text }];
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
export async function listenForTests(workspace: Workspace, checkout: Checkout, given: Pick<Command, 'env' | 'tools'>) {
  const { config } = workspace;
  const folder = `tests-${randomUUID()}`;
  const results = `${checkout.inside.scratch}/${folder}`;
  const env = { ...given.env, INQUEST_RESULTS: results };
  for (const listener of LISTENERS) Object.assign(env, listener.env?.(results, { ...config.env, ...env }));
  // A report that is already there, from a commit or an earlier run, says nothing about this one.
  for (const { path } of await readTestReport(workspace, checkout)) await checkout.writeFile(path, '');
  return {
    // The project's own report is its word on the results, and our listeners could displace the reporter behind it.
    additions: config.testReport
      ? {}
      : withPreload(workspace, checkout, { programs: listenerPrograms() }, { env, tools: given.tools }),
    async results(stdout: string): Promise<Pick<TestRun, 'runners' | 'tests'>> {
      const files = (await readFolder(checkout, 'scratch', folder)).filter(
        ({ path }) => posix.dirname(path) === folder,
      );
      const written = [
        ...(await readTestReport(workspace, checkout)).flatMap(({ text }) => readReport(FORMATS, text)),
        ...files.flatMap(readResultFile),
      ];
      const printed = config.testReport && written.length > 0 ? [] : readPrinted(stdout, written.length > 0);
      const reports = [...written, ...printed];
      return {
        runners: [...new Set(reports.map(({ runner }) => runner))],
        tests: reports.length > 0 ? identify(reports, await layoutOf(workspace, checkout)) : [],
      };
    },
  };
}

/** Runs the project's tests, with its services beside them, and reads the results test by test where it can. */
export async function runTests(workspace: Workspace, checkout: Checkout, options: TestOptions): Promise<TestRun> {
  const { config } = workspace;
  const command = options.command ?? config.test;
  if (!command) throw new Error('The project has no test command.');
  const { additions, results } = await listenForTests(workspace, checkout, options);
  const { run, stdout, startProblem } = await checkout.run({
    timeoutSeconds: config.timeouts.test,
    ...options,
    ...additions,
    command,
    beside: 'services',
  });
  return { run, startProblem, ...(await results(stdout)) };
}
