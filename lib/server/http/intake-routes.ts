import { intakeApi } from '@/lib/contracts/intake-api';
import { checkDraft, suggestFor } from '../intake/suggest';
import { routesOf } from './route';

export const intakeRoutes = routesOf(intakeApi, {
  checkDraft: ({ caller, body }) => checkDraft(caller, body),
  getSuggestions: ({ caller, params }) => suggestFor(caller, params.id),
});
