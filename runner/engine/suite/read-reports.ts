/** Finds the reports of a run, wherever they were left, and has their frameworks read them. */
import { posix } from 'node:path';
import { TEST_FRAMEWORKS } from '@/runner/test-frameworks';
import type { TestFramework } from '@/runner/test-frameworks/test-framework';
import { readFolder, type LeftFile } from '@/runner/workspace/preload';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import type { Layout } from './identify';
import type { Report } from './types';

/** A text, with the frameworks that may have written it. */
export interface Unread extends LeftFile {
  readers: TestFramework[];
}

const FORMATS = TEST_FRAMEWORKS.filter(({ format }) => format);

async function ownReports(checkout: Checkout, files: string[]): Promise<Unread[]> {
  const found: Unread[] = [];
  for (const framework of TEST_FRAMEWORKS) {
    for (const folder of framework.ownReports?.folders(files) ?? []) {
      for (const path of await checkout.listFiles('root', folder)) {
        if (!framework.ownReports?.paths.test(path)) continue;
        found.push({ path, text: (await checkout.readFile('root', path)) ?? '', readers: [framework] });
      }
    }
  }
  return found;
}

async function namedReports({ config: { workdir, testReport } }: Workspace, checkout: Checkout): Promise<LeftFile[]> {
  if (!testReport) return [];
  const path = posix.join(workdir, testReport);
  const text = await checkout.readFile('root', path);
  return text === null ? readFolder(checkout, 'root', path) : [{ path, text }];
}

/** Those that build tools write unasked, and those that the project's `testReport` names. */
export async function reportsInCheckout(workspace: Workspace, checkout: Checkout, files: string[]): Promise<Unread[]> {
  const own = await ownReports(checkout, files);
  const known = new Set(own.map(({ path }) => path));
  const named = (await namedReports(workspace, checkout)).filter(({ path }) => !known.has(path));
  return [...own, ...named.map((file) => ({ ...file, readers: FORMATS }))];
}

export async function reportsOfListeners(checkout: Checkout, folder: string): Promise<Unread[]> {
  const files = (await readFolder(checkout, 'scratch', folder)).filter(({ path }) => posix.dirname(path) === folder);
  return files.map((file) => ({
    ...file,
    readers: TEST_FRAMEWORKS.filter(({ listener }) => listener && file.path.endsWith(listener.extension)),
  }));
}

export const reportsInOutput = (stdout: string, heard: boolean): Unread[] =>
  FORMATS.flatMap((framework) =>
    (framework.format?.findInOutput?.(stdout, heard) ?? []).map((text) => ({ path: '', text, readers: [framework] })),
  );

/** By the first of its readers that can read it. Empty if none can. */
async function readReport({ path, text, readers }: Unread, checkout: Checkout, layout: Layout): Promise<Report[]> {
  const { roots, files, workdir } = layout;
  for (const { name: runner, read, place } of readers) {
    const tests = read(text);
    if (!tests) continue;
    if (!place) return [{ runner, tests }];
    const fromRoot = (file: string) =>
      roots.reduce((rest, root) => (rest.startsWith(`${root}/`) ? rest.slice(root.length + 1) : rest), file);
    const project = { files, workdir, read: async (file: string) => (await checkout.readFile('root', file)) ?? '' };
    const placed = await place(
      tests.map((test) => ({ ...test, file: test.file && fromRoot(test.file) })),
      project,
      path,
    );
    return [
      {
        runner,
        tests: placed.map((test) => ({ ...test, file: test.file && posix.resolve(checkout.inside.root, test.file) })),
      },
    ];
  }
  return [];
}

export async function readReports(unread: Unread[], checkout: Checkout, layout: Layout): Promise<Report[]> {
  const reports: Report[] = [];
  for (const one of unread) reports.push(...(await readReport(one, checkout, layout)));
  return reports;
}
