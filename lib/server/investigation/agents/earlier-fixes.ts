import type { EarlierFix } from '@/lib/contracts/brief';
import { describeFailedCheck } from '@/lib/domain/investigation/proof';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import type { Prisma } from '@/lib/server/generated/client';
import type { OwnReview } from '@/lib/server/issues/view/reviews';
import { db } from '@/lib/server/platform/db';

const MAX_FIXES = 6;

const include = {
  jobs: {
    where: { superseded: false, kind: { not: 'crosscheck' } },
    include: { checks: true, review: { include: { findings: true } } },
  },
} satisfies Prisma.OptionInclude;

type Row = Prisma.OptionGetPayload<{ include: typeof include }>;

async function objectionsTo({ jobs, decided, ownReview, stopgap }: Row): Promise<EarlierFix['objections']> {
  const checks = jobs.flatMap((job) => job.checks).filter(({ result }) => result === 'failed' || result === 'blocked');
  const ofProof = checks.map(async (check) => {
    const runs = await db().run.findMany({ where: { id: { in: check.runIds } }, orderBy: { startedAt: 'asc' } });
    return describeFailedCheck(check, runs);
  });
  const review = jobs.find((job) => job.review)?.review;
  const remarks = review
    ? [
        `The review’s verdict was ${review.verdict}: ${review.summary}`,
        ...review.findings.map(
          ({ aspect, serious, text, file, line }) =>
            `${serious ? 'Serious' : 'Minor'}, on ${aspect}${file ? `, at ${file}:${line}` : ''}: ${text}`,
        ),
      ]
    : [];
  const [word, own] = [decided as { by: string; reason: string } | null, ownReview as OwnReview | null];
  if (word) remarks.push(`${word.by} turned it down: ${word.reason}`);
  if (stopgap) remarks.push(stopgapNotice(stopgap));
  if (own) remarks.push(`${own.author} reviewed it as ${own.verdict}: ${own.summary}`);
  return [...(await Promise.all(ofProof)), ...remarks.map((text) => ({ text, output: null }))];
}

/** The newest patches of an issue, dropped ones too, and always the one that is named. */
export async function earlierFixes(issueId: string, named: string | null): Promise<EarlierFix[]> {
  const rows = await db().option.findMany({ where: { issueId }, orderBy: { id: 'asc' }, include });
  const kept = rows.filter(({ id }, index) => id === named || index >= rows.length - MAX_FIXES);
  return Promise.all(
    kept.map(async (row) => {
      const { id, title, authorName: author, patch } = row;
      // An agent must learn no lesson from a proof that never judged the patch.
      const proof = row.interruption ? 'pending' : row.proof;
      return { id, title, author, patch, proof, objections: await objectionsTo(row) };
    }),
  );
}
