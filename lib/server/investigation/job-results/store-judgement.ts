import type { Assessment, Review, WriteUp } from '@/lib/contracts/judgement';
import { reviewState } from '@/lib/domain/investigation/review';
import type { Job } from '@/lib/server/generated/client';
import { found, type Tx } from '@/lib/server/platform/db';
import { authorOf } from '../agents/agent-runs';
import type { Stored } from '../stored-result';

export async function storeAssessment(tx: Tx, job: Job, assessment: Assessment): Promise<Stored> {
  const author = await authorOf(tx, job);
  await tx.assessment.create({ data: { ...assessment, jobId: job.id, author } });
  return {
    ending: { type: 'assessed' },
    outcome: 'done',
    note: { check: `${author} assessed the report`, finding: assessment.summary },
  };
}

export async function storeReview(tx: Tx, job: Job, { verdict, summary, findings }: Review): Promise<Stored> {
  const author = await authorOf(tx, job);
  const { title } = await tx.option.findUniqueOrThrow({ where: { id: found(job.optionId, 'option') } });
  const create = findings.map(({ at, ...finding }) => ({ ...finding, ...at }));
  await tx.review.create({ data: { jobId: job.id, author, verdict, summary, findings: { create } } });
  const review = reviewState(
    verdict,
    findings.map((finding) => ({ ...finding, waived: false })),
  );
  return {
    ending: { type: 'reviewed', review },
    outcome: review === 'solid' ? 'done' : 'done_with_concerns',
    note: { check: `${author} reviewed “${title}”`, finding: summary },
  };
}

export async function storeWriteUp(tx: Tx, job: Job, writeUp: WriteUp): Promise<Stored> {
  const author = await authorOf(tx, job);
  await tx.writeUp.create({ data: { ...writeUp, jobId: job.id, author } });
  return {
    ending: { type: 'documented' },
    outcome: 'done',
    note: { check: `${author} drafted the whys, prevention and lessons`, finding: writeUp.whys.at(-1)?.because ?? '' },
  };
}
