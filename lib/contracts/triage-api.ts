/** The routes of the board, the inbox and search. */
import { z } from 'zod';
import { Card, CardQuery, CountQuery, Counts, NewView, SavedView, Triage, TriageResult } from './board';
import { create, get, post, put, remove } from './endpoint';
import { Inbox, Notification, Preference, Preferences, Reading } from './inbox';
import { list, page, PageQuery } from './primitives';
import { SearchQuery, SearchResults } from './search';

/** What a person keeps for themselves, such as views and preferences, takes no more than reading. */
export const triageApi = {
  listCards: get('read', '/api/v1/cards', 'Issues as cards, filtered and sorted', {
    query: CardQuery,
    reply: page(Card),
  }),
  countCards: get('read', '/api/v1/cards/counts', 'How many issues of each status pass a filter', {
    query: CountQuery,
    reply: Counts,
  }),
  listLabels: get('read', '/api/v1/labels', 'The labels in use', { reply: list(z.string()) }),
  triage: post('investigate', '/api/v1/triage', 'Make one change to several issues, with a result for each', {
    body: Triage,
    reply: TriageResult,
  }),

  listViews: get('read', '/api/v1/views', 'One’s own and the shared views', { reply: list(SavedView) }),
  createView: create('read', '/api/v1/views', 'Save a view of the board', { body: NewView, reply: SavedView }),
  changeView: put('read', '/api/v1/views/{id}', 'Change a view', { body: NewView, reply: SavedView }),
  removeView: remove('read', '/api/v1/views/{id}', 'Remove a view'),

  getInbox: get('read', '/api/v1/inbox', 'What waits for the caller', { reply: Inbox }),
  listNotifications: get('read', '/api/v1/notifications', 'The caller’s notifications, newest first', {
    query: PageQuery,
    reply: page(Notification),
  }),
  countUnread: get('read', '/api/v1/notifications/unread', 'How many of them are unread', {
    reply: z.object({ count: z.number().int() }),
  }),
  markRead: post('read', '/api/v1/notifications/read', 'Mark notifications as read', { body: Reading }),
  getPreferences: get('read', '/api/v1/notifications/preferences', 'How the caller hears of each kind', {
    reply: Preferences,
  }),
  setPreference: put('read', '/api/v1/notifications/preferences', 'Choose how to hear of one kind', {
    body: Preference,
    reply: Preferences,
  }),

  search: get('read', '/api/v1/search', 'Search issues, incidents and solutions, best first', {
    query: SearchQuery,
    reply: SearchResults,
  }),
};
