import { methodApi } from '@/lib/contracts/method-api';
import { createBatch } from '../batches/create-batch';
import { getBatch, listBatches } from '../batches/get-batch';
import { addAddendum } from '../issues/add-addendum';
import { addHypothesis } from '../issues/add-hypothesis';
import { addNote } from '../issues/add-note';
import { correctRisk } from '../issues/correct-risk';
import { editWriteUp } from '../issues/edit-write-up';
import { offerBranch } from '../options/add-option';
import { reviewOption } from '../options/review-option';
import { playbooksFor } from '../playbooks/issue-playbooks';
import { checkBranch, hearOfPush } from '../watch/request-watch';
import { done, listed } from './replies';
import { routesOf } from './route';

export const methodRoutes = routesOf(methodApi, {
  correctRisk: ({ caller, params, body }) => correctRisk(caller, params.id, body),
  addNote: ({ caller, params, body }) => addNote(caller, params.id, body),
  addHypothesis: ({ caller, params, body }) => addHypothesis(caller, params.id, body),
  addAddendum: ({ caller, params, body }) => addAddendum(caller, params.id, body),
  editWriteUp: ({ caller, params, body }) => editWriteUp(caller, params.id, body),
  offerBranch: ({ caller, params, body }) => offerBranch(caller, params.id, body),
  reviewOption: ({ caller, params, body }) => reviewOption(caller, params.id, body),
  getIssuePlaybooks: ({ caller, params }) => listed(playbooksFor(caller, params.id)),

  listBatches: ({ caller }) => listed(listBatches(caller)),
  getBatch: ({ caller, params }) => getBatch(caller, params.id),
  createBatch: ({ caller, body }) => createBatch(caller, body),

  checkBranch: ({ caller, params }) => done(checkBranch(caller, params.id)),
  hearOfPush: ({ params }) => done(hearOfPush(params)),
});
