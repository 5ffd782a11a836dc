import { triageApi } from '@/lib/contracts/triage-api';
import { countCards } from '../board/count-cards';
import { listCards } from '../board/list-cards';
import { listLabels } from '../board/list-labels';
import { triageIssues } from '../board/triage-issues';
import { getInbox } from '../inbox/get-inbox';
import { getPreferences, setPreference } from '../notifications/preferences';
import { countUnread, listNotifications, markRead } from '../notifications/read-notifications';
import { search } from '../search/search';
import { changeView, createView, listViews, removeView } from '../views/manage-views';
import { done, listed } from './replies';
import { routesOf } from './route';

export const triageRoutes = routesOf(triageApi, {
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
});
