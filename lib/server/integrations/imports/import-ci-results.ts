import type { CiQuery, CiResult } from '@/lib/contracts/import';
import { labelOf, reportOfStep, reportOfTest } from '@/lib/domain/integrations/ci/ci-report';
import { readResults } from '@/lib/domain/integrations/ci/read-results';
import { shorten } from '@/lib/domain/text/clip';
import type { Project } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { fileFromSource } from '@/lib/server/issues/intake/file-from-source';
import { db } from '@/lib/server/platform/db';
import { branchOfProject } from '@/lib/server/projects/branch';
import { keyFinder } from './ci-sources';
import { failedAgain } from './failed-again';
import { projectNamed, readUpload } from './receive';

const LONGEST_LABEL = 200;

/** Where either branch is unknown, it is taken to be the project's. */
function isOnBranch(project: Project, given: string | undefined): boolean {
  const own = branchOfProject(project);
  return !given || !own || [given, given.replace(/^(?:refs\/heads|origin)\//, '')].includes(own);
}

/** Each failure has a transaction of its own, so that a long upload never holds the project's lock for long. */
export async function importCiResults(caller: Caller, query: CiQuery, bytes: Uint8Array): Promise<CiResult> {
  const project = await projectNamed(caller, query.project);
  const { format, tests, step } = readUpload(bytes, readResults);
  const { commit, url } = query;
  const onBranch = isOnBranch(project, query.branch);
  // A log that names no test gives a runner nothing to run.
  const start = query.start && onBranch && !step;
  const keyOf = await keyFinder(project.id);
  const result: CiResult = { format, failures: step ? 1 : tests.length, issues: [], leftOut: 0 };
  let room = query.limit;

  for (const failure of step ? [step] : tests) {
    // Line numbers and counts change while the error stays.
    const { key, isKnown } = keyOf(step ? { file: null, name: step.name.replace(/\b\d+\b/g, '0') } : failure);
    if (!isKnown && room-- <= 0) {
      result.leftOut++;
      continue;
    }
    const source = { kind: 'ci' as const, key, label: shorten(labelOf(failure), LONGEST_LABEL), url, commit };
    const report = (step ? reportOfStep : reportOfTest)(failure, query);
    const input = { ...report, projectId: project.id, start };
    const issue = await db().$transaction(async (tx) => {
      const { issueId: id, isNew } = await fileFromSource(tx, caller, source, input);
      if (!isNew) await failedAgain(tx, caller, id, { commit, url, onBranch, start });
      const select = { count: true, issue: { select: { id: true, key: true, title: true } } };
      const stored = await tx.source.findUniqueOrThrow({ where: { issueId: id }, select });
      return { ...stored.issue, isNew, count: stored.count };
    });
    result.issues.push(issue);
  }
  return result;
}
