import type { AppliedFix, Findings } from '@/lib/contracts/local';
import { asSentence } from '@/lib/domain/investigation/commit-text';
import { parsePatch } from '@/lib/domain/patch';
import type { ProvenOption } from '@/runner/local/prove-option';
import { Failure } from '../failure';
import { git } from './git';
import { fileOf, writeFiles, type IssueFolder } from './issue-folder';
import type { Snapshot } from './snapshot';

function factsOf({ title, approach, stopgap }: ProvenOption, findings: Findings | null): AppliedFix['facts'] {
  const facts: AppliedFix['facts'] = [];
  if (findings && findings.diagnosis.confidence !== 'low') facts.push(['Cause', findings.diagnosis.summary]);
  if (approach) facts.push(['Change', `${asSentence(title)} ${approach}`]);
  if (stopgap) facts.push(['Stopgap', stopgap]);
  return facts;
}

/** Edits the working tree, wholly or not at all, and only if its tracked files are still those of the proof. */
export async function applyFix(
  issue: IssueFolder,
  { snapshot, treeAtStart }: { snapshot: Snapshot; treeAtStart: string },
  option: ProvenOption,
  findings: Findings | null,
): Promise<void> {
  const { top, head } = issue.checkout;
  await writeFiles(issue, { patch: option.patch, bundle: null });
  const retry = `Nothing was changed. To go on: inquest fix --patch ${fileOf(issue, 'patch')}`;
  if ((await snapshot.treeWith([])) !== treeAtStart) {
    throw new Failure('conflict', `The working tree changed while the proof ran. ${retry}`);
  }
  await git(top, ['apply', '--whitespace=nowarn'], { input: option.patch }).catch((error: Failure) => {
    throw new Failure('conflict', `${error.message}\n${retry}`);
  });

  const files = parsePatch(option.patch).flatMap(({ path, status }) => (status === 'removed' ? [] : [path]));
  const lines = option.proof.checks.flatMap(({ result, summary }) =>
    result === 'skipped' ? [] : [`${result === 'blocked' ? 'Waived: ' : ''}${asSentence(summary)}`],
  );
  const tree = await snapshot.treeWith(files);
  const fix: AppliedFix = { head, tree, files, facts: factsOf(option, findings), proof: lines.join(' ') };
  await writeFiles(issue, { fix: `${JSON.stringify(fix, null, 2)}\n`, status: 'not_reproduced\n' });
}
