import { reviewState } from '@/lib/domain/investigation/review';
import { found } from '@/lib/server/platform/db';
import { authorOf } from '../agents/agent-runs';
import type { Store } from '../stored-result';

export const storeAssessment: Store<'assessed'> = async (tx, job, { assessment }) => {
  const author = await authorOf(tx, job);
  await tx.assessment.create({ data: { ...assessment, jobId: job.id, author } });
  return {
    ending: { type: 'assessed' },
    note: { check: `${author} assessed the report`, finding: assessment.summary },
  };
};

export const storeReview: Store<'reviewed'> = async (tx, job, result) => {
  const { verdict, summary, findings } = result.review;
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
};

export const storeWriteUp: Store<'documented'> = async (tx, job, { writeUp }) => {
  const author = await authorOf(tx, job);
  await tx.writeUp.create({ data: { ...writeUp, jobId: job.id, author } });
  return {
    ending: { type: 'documented' },
    note: { check: `${author} drafted the whys, prevention and lessons`, finding: writeUp.whys.at(-1)?.because ?? '' },
  };
};
