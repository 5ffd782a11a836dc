/** The routes by which people investigate, and those of batches and of the watch on a branch. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { Batch, BatchSummary, NewBatch } from './batch';
import { read, type Endpoint } from './endpoint';
import { Issue } from './issue';
import { WriteUp } from './judgement';
import { ById, Done, line, list } from './primitives';
import { Ref } from './rules';
import { NewAddendum, NewHypothesis, NewNote, NewReview, RiskCorrection } from './steering';

export const onIssue = { method: 'POST', permission: 'investigate', params: ById, reply: Issue } as const;

export const methodApi = {
  correctRisk: {
    ...onIssue,
    method: 'PATCH',
    path: '/api/v1/issues/{id}/risk',
    summary: 'Correct the assessment',
    body: RiskCorrection,
  },
  addNote: { ...onIssue, path: '/api/v1/issues/{id}/notes', summary: 'Comment, or add evidence', body: NewNote },
  addHypothesis: {
    ...onIssue,
    path: '/api/v1/issues/{id}/hypotheses',
    summary: 'Add a hypothesis; its experiment is queued',
    body: NewHypothesis,
  },
  addAddendum: {
    ...onIssue,
    path: '/api/v1/issues/{id}/addenda',
    summary: 'Add to the locked diagnosis',
    body: NewAddendum,
  },
  editWriteUp: {
    ...onIssue,
    method: 'PUT',
    path: '/api/v1/issues/{id}/write-up',
    summary: 'Write the whys, prevention and lessons',
    body: WriteUp,
  },
  offerBranch: {
    ...onIssue,
    path: '/api/v1/issues/{id}/branches',
    summary: 'Offer a branch of the repository as an option',
    body: z.object({ title: line(LIMITS.title), branch: Ref }),
  },
  reviewOption: {
    ...onIssue,
    path: '/api/v1/issues/{id}/reviews',
    summary: 'Review a proven option that has no review',
    body: NewReview,
  },
  getIssuePlaybooks: {
    ...read,
    path: '/api/v1/issues/{id}/playbooks',
    summary: 'The playbooks that match an issue',
    params: ById,
    reply: list(z.object({ id: z.string(), title: z.string() })),
  },

  listBatches: { ...read, path: '/api/v1/batches', summary: 'The newest batches', reply: list(BatchSummary) },
  getBatch: {
    ...read,
    path: '/api/v1/batches/{id}',
    summary: 'A batch, by severity and file',
    params: ById,
    reply: Batch,
  },
  createBatch: {
    method: 'POST',
    path: '/api/v1/batches',
    summary: 'Make a batch of one project’s issues, and start those in triage',
    permission: 'investigate',
    body: NewBatch,
    status: 201,
    reply: Batch,
  },

  checkBranch: {
    method: 'POST',
    path: '/api/v1/projects/{id}/check',
    summary: 'Have a runner look whether the branch has moved',
    permission: 'investigate',
    params: ById,
    reply: Done,
  },
  hearOfPush: {
    method: 'POST',
    path: '/api/v1/hooks/push/{id}/{secret}',
    summary: 'The same, for a forge’s push webhook. Its body is not read',
    permission: 'public',
    params: ById.extend({ secret: z.string() }),
    reply: Done,
  },
} as const satisfies Record<string, Endpoint>;
