import { saveSolution } from '@/lib/server/history/solutions/save-solution';
import type { Tx } from '@/lib/server/platform/db';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import type { Store } from '../stored-result';
import { crosscheckOthers } from '../watch/crosscheck';

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000);

/** They fall to whoever approved the hotfix, until someone else takes them. */
async function addFollowUps(tx: Tx, { id: issueId, workflow }: LockedIssue): Promise<void> {
  const { hotfixLastingFixDays, hotfixPostmortemDays } = workflow.rules.method;
  const approval = await tx.approval.findFirst({ where: { issueId, withdrawn: false } });
  const open = await tx.followUp.findMany({ where: { issueId, doneAt: null } });
  const owed = [
    { title: 'Make the lasting fix', dueAt: inDays(hotfixLastingFixDays) },
    { title: 'Write the postmortem', dueAt: inDays(hotfixPostmortemDays), isPostmortem: true },
  ];
  await tx.followUp.createMany({
    data: owed
      .filter(({ title }) => !open.some((item) => item.title === title))
      .map((item) => ({ ...item, issueId, ownerId: approval?.userId })),
  });
}

export const storeFix: Store<'shipped'> = async (tx, job, { branch, commit }, issue) => {
  const issueId = issue.id;
  const ending = { type: 'shipped' } as const;
  const finding = `${commit.slice(0, 8)} is on ${branch}.`;
  if (job.kind === 'ship_port') {
    await tx.fix.update({ where: { issueId }, data: { portBranch: branch, portCommit: commit } });
    return { ending, note: { check: 'Pushed the hotfix for the default branch', finding } };
  }
  await tx.fix.create({ data: { issueId, branch, commit } });
  // A person's patch can be shipped before any diagnosis has opened the incident.
  await tx.incident.createMany({ data: { issueId, rootCause: 'No cause has been diagnosed.' }, skipDuplicates: true });
  if (issue.lane === 'hotfix') await addFollowUps(tx, issue);
  await saveSolution(tx, issue);
  await crosscheckOthers(tx, issue, job.optionId);
  return { ending, note: { check: 'Pushed the approved fix', finding } };
};
