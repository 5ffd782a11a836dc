import { ApiError } from '@/lib/contracts/errors';
import type { FollowedReport } from '@/lib/contracts/public-api';
import { publicStage } from '@/lib/domain/issues/public-stage';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import { actorNamed, withIssue } from '@/lib/server/workflow/lock-issue';

async function findReport(tx: Tx, secret: string) {
  const include = {
    project: { select: { name: true } },
    answers: { where: { byLink: true }, orderBy: { id: 'asc' }, select: { question: true, answer: true } },
    jobs: { where: { kind: { not: 'editor' } }, take: 1, select: { id: true } },
  } as const;
  const row = found(await tx.issue.findUnique({ where: { followHash: sha256(secret) }, include }), 'report');
  const isAsked = row.status === 'needs_info' && row.stopReason === 'question' && row.stopDetail === row.askedByPerson;
  return { ...row, accepted: row.jobs.length > 0, question: isAsked ? row.askedByPerson : null };
}

export async function followReport(secret: string): Promise<FollowedReport> {
  const { project, followTitle, createdAt, status, accepted, duplicateOfId, question, answers } = await findReport(
    db(),
    secret,
  );
  const stage = publicStage(status, { accepted, duplicate: duplicateOfId !== null });
  return {
    project: project.name,
    title: followTitle ?? '',
    filedAt: createdAt.toISOString(),
    stage,
    question,
    answers,
  };
}

export async function answerAsReporter(secret: string, answer: string): Promise<FollowedReport> {
  const { id: issueId, teamId, reporterName } = await findReport(db(), secret);
  await withIssue(actorNamed(teamId, reporterName), issueId, async (tx, issue) => {
    const { question, accepted } = await findReport(tx, secret);
    if (!question) throw new ApiError('conflict', 'The team has no open question for you.');
    await tx.answer.create({ data: { issueId, question, answer, byLink: true } });
    const note = { check: 'Answered the question', finding: answer };
    await advance(tx, issue, { type: 'answered', unaccepted: !accepted }, note);
  });
  return followReport(secret);
}
