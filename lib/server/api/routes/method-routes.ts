import { methodApi } from '@/lib/contracts/method-api';
import { offerBranch } from '@/lib/server/investigation/options/add-option';
import { reviewOption } from '@/lib/server/investigation/options/review-option';
import { playbooksFor } from '@/lib/server/investigation/playbooks/issue-playbooks';
import { addAddendum } from '@/lib/server/investigation/steering/add-addendum';
import { addHypothesis } from '@/lib/server/investigation/steering/add-hypothesis';
import { editWriteUp } from '@/lib/server/investigation/steering/edit-write-up';
import { checkBranch, hearOfPush } from '@/lib/server/investigation/watch/request-watch';
import { addNote } from '@/lib/server/issues/edit/add-note';
import { correctRisk } from '@/lib/server/issues/edit/correct-risk';
import { createBatch } from '@/lib/server/triage/batches/create-batch';
import { getBatch, listBatches } from '@/lib/server/triage/batches/get-batch';
import { routesOf } from '../http/route';
import { done, listed } from './replies';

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
