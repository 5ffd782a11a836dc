import type { DraftReport, Suggestions } from '@/lib/contracts/intake-api';
import type { Intake } from '@/lib/contracts/report';
import { gateFailure } from '@/lib/domain/issues/intake-gate';
import { otherRoute } from '@/lib/domain/issues/intake-other-routes';
import { nextQuestion } from '@/lib/domain/issues/intake-questions';
import { findAlike, type Subject } from '../history/solutions/find-alike';
import { solutionsLike } from '../history/solutions/solutions-like';
import type { Caller } from '../identity/caller';
import { asId, db, found } from '../platform/db';
import { reportOf } from '../platform/read-columns';

const DUPLICATES = { limit: 5, minLikeness: 0.4 };

async function suggest(report: Subject & Intake, hasReproducer: boolean): Promise<Suggestions> {
  const [duplicates, solutions] = await Promise.all([findAlike(report, 'issues', DUPLICATES), solutionsLike(report)]);
  const gate = gateFailure(report, hasReproducer);
  return {
    gate,
    missing: gate ? null : nextQuestion(report, hasReproducer),
    otherRoute: otherRoute(report),
    duplicates,
    solutions: solutions.map(({ approach, patch, ...summary }) => summary),
  };
}

export async function checkDraft({ teamId }: Caller, { hasReproducer, ...draft }: DraftReport) {
  const where = { id: asId(draft.projectId, 'project'), teamId };
  found(await db().project.findUnique({ where, select: { id: true } }), 'project');
  return suggest(draft, hasReproducer);
}

export async function suggestFor({ teamId }: Caller, id: string) {
  const issue = found(await db().issue.findUnique({ where: { id, teamId }, include: { answers: true } }), 'issue');
  return suggest({ ...reportOf(issue), id, projectId: issue.projectId }, issue.reproducer !== null);
}
