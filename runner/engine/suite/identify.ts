import { posix } from 'node:path';
import { type Report, type TestResult } from './types';
import { joinNames } from '@/lib/domain/investigation/test-reports/status';

export interface Layout {
  /** The ways in which commands may spell the checkout's root. */
  roots: string[];
  workdir: string;
  /** The checkout's files, to complete a path that a runner gives from a folder of its own. */
  files: string[];
}

function fromRoot(reported: string, { roots, workdir, files }: Layout): string {
  const path = reported.startsWith('file://') ? decodeURIComponent(new URL(reported).pathname) : reported;
  const root = roots.find((folder) => path.startsWith(`${folder}/`));
  if (root) return path.slice(root.length + 1);
  if (path.startsWith('/')) return path;
  const inWorkdir = posix.join(workdir, path);
  const candidates = files.filter((file) => `/${file}`.endsWith(`/${path}`));
  return candidates.length === 1 ? (candidates[0] ?? inWorkdir) : inWorkdir;
}

/** Gives each result an id that does not depend on where the checkout is, or on the order in which files ran. */
export function identify(reports: Report[], layout: Layout): TestResult[] {
  const paths = new Map<string, string>();
  const seen = new Map<string, number>();
  return reports.flatMap(({ runner, tests }) =>
    tests.map(({ file: reported, name: given, ...outcome }) => {
      if (reported && !paths.has(reported)) paths.set(reported, fromRoot(reported, layout));
      const file = paths.get(reported ?? '') ?? null;
      const name = layout.roots.reduce((text, root) => text.replaceAll(`${root}/`, ''), given);
      const id = joinNames([file ?? '', name]);
      const count = (seen.get(id) ?? 0) + 1;
      seen.set(id, count);
      return { id: count === 1 ? id : `${id} (${count})`, file, name, ...outcome, runner };
    }),
  );
}
