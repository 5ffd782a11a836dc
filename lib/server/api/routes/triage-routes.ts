import { insightsApi } from '@/lib/contracts/insights-api';
import { intakeApi } from '@/lib/contracts/intake-api';
import { triageApi } from '@/lib/contracts/triage-api';
import { search } from '@/lib/server/issues/search/search';
import { getPreferences, setPreference } from '@/lib/server/notifications/preferences';
import { listLabels } from '@/lib/server/triage/board/list-labels';
import { countCards, listCards } from '@/lib/server/triage/board/read-board';
import { triageIssues } from '@/lib/server/triage/board/triage-issues';
import { getInbox } from '@/lib/server/triage/inbox/get-inbox';
import { countUnread, listNotifications, markRead } from '@/lib/server/triage/inbox/read-notifications';
import { getInsights } from '@/lib/server/triage/insights/get-insights';
import { checkDraft, suggestFor } from '@/lib/server/triage/suggest';
import { changeView, createView, listViews, removeView } from '@/lib/server/triage/views/manage-views';
import { routesOf } from '../http/route';
import { done, listed } from './replies';

const endpoints = { ...triageApi, ...intakeApi, ...insightsApi };

export const triageRoutes = routesOf(endpoints, {
  listCards: ({ caller, query }) => listCards(caller, query),
  countCards: ({ caller, query }) => countCards(caller, query),
  listLabels: ({ caller }) => listed(listLabels(caller)),
  triage: ({ caller, body }) => triageIssues(caller, body),

  listViews: ({ caller }) => listed(listViews(caller)),
  createView: ({ caller, body }) => createView(caller, body),
  changeView: ({ caller, params, body }) => changeView(caller, params.id, body),
  removeView: ({ caller, params }) => done(removeView(caller, params.id)),

  getInbox: ({ caller }) => getInbox(caller),
  listNotifications: ({ caller, query }) => listNotifications(caller, query),
  countUnread: ({ caller }) => countUnread(caller),
  markRead: ({ caller, body }) => done(markRead(caller, body)),
  getPreferences: ({ caller }) => getPreferences(caller),
  setPreference: ({ caller, body }) => setPreference(caller, body),

  search: ({ caller, query }) => search(caller, query),
  checkDraft: ({ caller, body }) => checkDraft(caller, body),
  getSuggestions: ({ caller, params }) => suggestFor(caller, params.id),
  getInsights: ({ caller, query }) => getInsights(caller, query),
});
