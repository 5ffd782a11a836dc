/** The routes by which people investigate, and those of batches and of the watch on a branch. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { Batch, BatchSummary, NewBatch } from './batch';
import { create, get, patch, post, put } from './endpoint';
import { Issue } from './issue';
import { WriteUp } from './judgement';
import { ById, line, list } from './primitives';
import { Ref } from './rules';
import { NewAddendum, NewHypothesis, NewNote, NewReview, RiskCorrection } from './steering';

export const methodApi = {
  correctRisk: patch('investigate', '/api/v1/issues/{id}/risk', 'Correct the assessment', {
    body: RiskCorrection,
    reply: Issue,
  }),
  addNote: post('investigate', '/api/v1/issues/{id}/notes', 'Comment, or add evidence', {
    body: NewNote,
    reply: Issue,
  }),
  addHypothesis: post('investigate', '/api/v1/issues/{id}/hypotheses', 'Add a hypothesis; its experiment is queued', {
    body: NewHypothesis,
    reply: Issue,
  }),
  addAddendum: post('investigate', '/api/v1/issues/{id}/addenda', 'Add to the locked diagnosis', {
    body: NewAddendum,
    reply: Issue,
  }),
  editWriteUp: put('investigate', '/api/v1/issues/{id}/write-up', 'Write the whys, prevention and lessons', {
    body: WriteUp,
    reply: Issue,
  }),
  offerBranch: post('investigate', '/api/v1/issues/{id}/branches', 'Offer a branch of the repository as an option', {
    body: z.object({ title: line(LIMITS.title), branch: Ref }),
    reply: Issue,
  }),
  reviewOption: post('investigate', '/api/v1/issues/{id}/reviews', 'Review a proven option that has no review', {
    body: NewReview,
    reply: Issue,
  }),
  getIssuePlaybooks: get('read', '/api/v1/issues/{id}/playbooks', 'The playbooks that match an issue', {
    reply: list(z.object({ id: z.string(), title: z.string() })),
  }),

  listBatches: get('read', '/api/v1/batches', 'The newest batches', { reply: list(BatchSummary) }),
  getBatch: get('read', '/api/v1/batches/{id}', 'A batch, by severity and file', { reply: Batch }),
  createBatch: create(
    'investigate',
    '/api/v1/batches',
    'Make a batch of one project’s issues, and start those in triage',
    { body: NewBatch, reply: Batch },
  ),

  checkBranch: post('investigate', '/api/v1/projects/{id}/check', 'Have a runner look whether the branch has moved'),
  hearOfPush: post(
    'public',
    '/api/v1/hooks/push/{id}/{secret}',
    'The same, for a forge’s push webhook. Its body is not read',
    { params: ById.extend({ secret: z.string() }) },
  ),
};
