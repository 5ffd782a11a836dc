/** The routes of the board, the inbox and search. */
import { z } from 'zod';
import { Card, CardQuery, CountQuery, Counts, NewView, SavedView, Triage, TriageResult } from './board';
import { read, type Endpoint } from './endpoint';
import { Inbox, Notification, Preference, Preferences, Reading } from './inbox';
import { ById, Done, list, page, PageQuery } from './primitives';
import { SearchQuery, SearchResults } from './search';

/** What a person keeps for themselves takes no more than reading. */
const own = { permission: 'read' } as const;

export const triageApi = {
  listCards: {
    ...read,
    path: '/api/v1/cards',
    summary: 'Issues as cards, filtered and sorted',
    query: CardQuery,
    reply: page(Card),
  },
  countCards: {
    ...read,
    path: '/api/v1/cards/counts',
    summary: 'How many issues of each status pass a filter',
    query: CountQuery,
    reply: Counts,
  },
  listLabels: { ...read, path: '/api/v1/labels', summary: 'The labels in use', reply: list(z.string()) },
  triage: {
    method: 'POST',
    path: '/api/v1/triage',
    summary: 'Make one change to several issues, with a result for each',
    permission: 'investigate',
    body: Triage,
    reply: TriageResult,
  },

  listViews: { ...read, path: '/api/v1/views', summary: 'One’s own and the shared views', reply: list(SavedView) },
  createView: {
    ...own,
    method: 'POST',
    path: '/api/v1/views',
    summary: 'Save a view of the board',
    body: NewView,
    status: 201,
    reply: SavedView,
  },
  changeView: {
    ...own,
    method: 'PUT',
    path: '/api/v1/views/{id}',
    summary: 'Change a view',
    params: ById,
    body: NewView,
    reply: SavedView,
  },
  removeView: {
    ...own,
    method: 'DELETE',
    path: '/api/v1/views/{id}',
    summary: 'Remove a view',
    params: ById,
    reply: Done,
  },

  getInbox: { ...read, path: '/api/v1/inbox', summary: 'What waits for the caller', reply: Inbox },
  listNotifications: {
    ...read,
    path: '/api/v1/notifications',
    summary: 'The caller’s notifications, newest first',
    query: PageQuery,
    reply: page(Notification),
  },
  countUnread: {
    ...read,
    path: '/api/v1/notifications/unread',
    summary: 'How many of them are unread',
    reply: z.object({ count: z.number().int() }),
  },
  markRead: {
    ...own,
    method: 'POST',
    path: '/api/v1/notifications/read',
    summary: 'Mark notifications as read',
    body: Reading,
    reply: Done,
  },
  getPreferences: {
    ...read,
    path: '/api/v1/notifications/preferences',
    summary: 'How the caller hears of each kind',
    reply: Preferences,
  },
  setPreference: {
    ...own,
    method: 'PUT',
    path: '/api/v1/notifications/preferences',
    summary: 'Choose how to hear of one kind',
    body: Preference,
    reply: Preferences,
  },

  search: {
    ...read,
    path: '/api/v1/search',
    summary: 'Search issues, incidents and solutions, best first',
    query: SearchQuery,
    reply: SearchResults,
  },
} as const satisfies Record<string, Endpoint>;
