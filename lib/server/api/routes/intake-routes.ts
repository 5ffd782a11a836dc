import { intakeApi } from '@/lib/contracts/intake-api';
import { checkDraft, suggestFor } from '@/lib/server/triage/suggest';
import { routesOf } from '../http/route';

export const intakeRoutes = routesOf(intakeApi, {
  checkDraft: ({ caller, body }) => checkDraft(caller, body),
  getSuggestions: ({ caller, params }) => suggestFor(caller, params.id),
});
