import type { Issue } from '@/lib/contracts/issue';
import type { NewIssue } from '@/lib/contracts/steering';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { suppliedReproducer } from '@/lib/domain/investigation/reproducer-script';
import { estimateRisk, severityOf } from '@/lib/domain/issues/risk';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { asId, db, found, type Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import { lockIssue, type Actor } from '@/lib/server/workflow/lock-issue';
import { readAttachment } from '../evidence/attachments';
import { getIssue } from '../view/get-issue';

/** What the way in knows of an issue beside its report. */
type Provenance = Pick<Prisma.IssueUncheckedCreateInput, 'followHash' | 'followTitle' | 'source'>;

/** Unless it says otherwise, a report is in the standard lane and has no files. */
export type Filing = Omit<NewIssue, 'lane' | 'attachments'> & Partial<NewIssue>;

export const createIssue = async (caller: Caller, input: NewIssue): Promise<Issue> =>
  getIssue(caller, await db().$transaction((tx) => fileIssue(tx, caller, input)));

/** Gives the new issue's id. */
export async function fileIssue(tx: Tx, caller: Actor, input: Filing, provenance?: Provenance): Promise<string> {
  const { projectId, lane = 'standard', start, attachments = [], reproducer: script, command, ...report } = input;
  const reproducer = suppliedReproducer({ reproducer: script, command });
  const problem = gateProblem(report, reproducer !== null);
  const files = attachments.map(readAttachment);

  const [numbered] = await tx.project.updateManyAndReturn({
    where: { id: asId(projectId, 'project'), teamId: caller.teamId },
    data: { lastIssueNumber: { increment: 1 } },
  });
  const project = found(numbered, 'project');
  const { id } = await tx.issue.create({
    data: {
      ...report,
      teamId: caller.teamId,
      projectId: project.id,
      key: `${project.key}-${project.lastIssueNumber}`,
      reporterId: caller.userId,
      reporterName: caller.name,
      reproducer,
      status: 'triage',
      lane,
      severity: severityOf(estimateRisk(report.reach, textOfReport(report)), lane),
      attachments: { create: files },
      ...provenance,
    },
    select: { id: true },
  });
  const note = { check: 'Filed the report', finding: problem ?? 'It passed the intake gate.' };
  await advance(tx, await lockIssue(tx, caller, id), { type: 'filed', gateProblem: problem, start }, note);
  return id;
}
