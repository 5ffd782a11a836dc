import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { parsePatch } from '@/lib/domain/patch';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { joinSet, readFolder, rootsOf, withPreload, type LeftFile } from '../proof/preload';
import { identify, type Layout } from './identify';
import { LISTENERS, pytestOptions } from './listeners';
import { readJestJson, readJournal } from './read-json';
import { readJUnit } from './read-junit';
import { readTap, splitTap } from './read-tap';
import type { Report, TestRun } from './types';

export type TestOptions = Pick<Command, 'label'> &
  Partial<Pick<Command, 'command' | 'env' | 'tools' | 'quiet' | 'signal' | 'timeoutSeconds'>>;

function readResultFile({ path, text }: LeftFile): Report | null {
  if (path.includes('/nested/')) return null;
  if (path.endsWith('.jsonl')) return readJournal(text);
  if (path.endsWith('.pytest')) return readJUnit(text, 'pytest');
  return readJestJson(text, path.endsWith('.jest') ? 'Jest' : 'Vitest');
}

/** Beside a runner that we heard, only a stream with a version line counts, and not node:test's, which repeats it. */
function readPrinted(stdout: string, heard: boolean): (Report | null)[] {
  const isNew = (stream: string) => stream.startsWith('TAP version') && !stream.includes('duration_ms');
  return splitTap(stdout)
    .filter((stream) => !heard || isNew(stream))
    .map(readTap);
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
  const { PYTEST_ADDOPTS } = { ...config.env, ...given.env };
  const env = {
    ...given.env,
    INQUEST_RESULTS: results,
    PYTEST_ADDOPTS: joinSet(' ', pytestOptions(results), PYTEST_ADDOPTS),
  };
  // A report that is already there, from a commit or an earlier run, says nothing about this one.
  for (const { path } of await readTestReport(workspace, checkout)) await checkout.writeFile(path, '');
  return {
    // The project's own report is its word on the results, and our listeners could displace the reporter behind it.
    additions: config.testReport ? {} : withPreload(workspace, checkout, LISTENERS, { env, tools: given.tools }),
    async results(stdout: string): Promise<Pick<TestRun, 'runners' | 'tests'>> {
      const written = [
        ...(await readTestReport(workspace, checkout)).map(({ text }) => readJUnit(text) ?? readTap(text)),
        ...(await readFolder(checkout, 'scratch', folder)).map(readResultFile),
      ].filter((report) => report !== null);
      const printed = config.testReport && written.length > 0 ? [] : readPrinted(stdout, written.length > 0);
      const reports = [...written, ...printed.filter((report) => report !== null)];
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
