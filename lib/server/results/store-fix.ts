import { METHOD } from '@/lib/domain/defaults';
import type { Tx } from '../db';
import type { LockedIssue } from '../workflow/lock-issue';
import type { ResultOf, Stored } from './stored';

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000);

export async function storeFix(tx: Tx, issue: LockedIssue, { branch, commit }: ResultOf<'shipped'>): Promise<Stored> {
  const issueId = issue.id;
  await tx.fix.create({ data: { issueId, branch, commit } });
  // A person's patch can be shipped before any diagnosis has opened the incident.
  await tx.incident.createMany({ data: { issueId, rootCause: 'No cause has been diagnosed.' }, skipDuplicates: true });
  if (issue.lane === 'hotfix') {
    await tx.followUp.createMany({
      data: [
        { issueId, title: 'Make the lasting fix', dueAt: inDays(METHOD.hotfixLastingFixDays) },
        { issueId, title: 'Write the postmortem', dueAt: inDays(METHOD.hotfixPostmortemDays) },
      ],
    });
  }
  return {
    ending: { type: 'shipped' },
    outcome: 'done',
    note: { check: 'Pushed the approved fix', finding: `${commit.slice(0, 8)} is on ${branch}.` },
  };
}
