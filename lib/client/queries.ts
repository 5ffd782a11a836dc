/** Everything that the pages read. Keys start with what a change of the live stream names, so that it finds them. */
import { queryOptions } from '@tanstack/react-query';
import type { AgentStep } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import type { ReportKind, SolutionFilter } from '@/lib/contracts/history-api';
import type { ActionItemFilter, IncidentFilter } from '@/lib/contracts/incident';
import type { AuditArea } from '@/lib/contracts/team-people';
import type { Triggers } from '@/lib/domain/investigation/playbooks';
import type { SearchKind } from '@/lib/domain/issues/search';
import { call } from './call';
import { appendLog, EMPTY_LOG, type Log } from './log';
import { read, readLatest, readPages } from './read';

/** A runner that falls silent sends no change, so its absence, for which a job may wait, has to be looked for. */
const RUNNER_CHECK_MS = 15_000;

const HITS_IN_A_MENU = 8;
const ROWS_A_PAGE = 25;
const MAX_PAGE_SIZE = 200;

const page = <Filter>(filter: Filter) => ({ query: { ...filter, limit: ROWS_A_PAGE } });

export const queries = {
  setup: () => read(['setup'], api.getSetup, {}),
  signInOptions: () => read(['sign-in'], api.getSignInOptions, {}),
  viewer: () => read(['viewer'], api.getViewer, {}),
  account: () => read(['account'], api.getAccount, {}),
  team: () => read(['team'], api.getTeam, {}),
  members: () => read(['members'], api.listMembers, {}),
  invitations: () => read(['members', 'invited'], api.listInvitations, {}),
  tokens: () => read(['tokens'], api.listTokens, {}),
  server: () => read(['server'], api.getServer, {}),
  audit: (area: AuditArea | undefined) => readPages(['audit', area], api.listAudit, { query: { area } }),

  board: (query: { projectId: string; limit: number }) => read(['issues', 'board', query], api.getBoard, { query }),
  issue: (id: string) => read(['issue', id], api.getIssue, { params: { id } }),
  trail: (id: string) => read(['issue', id, 'trail'], api.getTrail, { params: { id } }),
  editor: (id: string) =>
    queryOptions({
      ...read(['issue', id, 'editor'], api.getEditor, { params: { id } }),
      refetchInterval: ({ state }) => state.data?.run?.state === 'queued' && RUNNER_CHECK_MS,
    }),
  issuePlaybooks: (id: string) => read(['issue', id, 'playbooks'], api.getIssuePlaybooks, { params: { id } }),
  batches: () => read(['issues', 'batches'], api.listBatches, {}),
  batch: (id: string) => read(['issues', 'batches', id], api.getBatch, { params: { id } }),
  run: (id: string) => ({ ...read(['run', id], api.getRun, { params: { id } }), staleTime: 'static' as const }),

  /** Each fetch asks only for what follows the text that is already here. */
  log: (id: string) =>
    queryOptions({
      queryKey: ['log', id],
      // Comparing every line with its earlier self would cost more than drawing those in sight.
      structuralSharing: false,
      queryFn: async ({ client, queryKey, signal }) => {
        let log = client.getQueryData<Log>(queryKey) ?? EMPTY_LOG;
        for (;;) {
          const part = await call(api.getLog, { params: { id }, query: { after: log.cursor } }, signal);
          log = appendLog(log, part);
          if (!part.more) return log;
        }
      },
    }),

  /** Like a log, they are fetched from a cursor on, and announced as one. */
  agentSteps: (id: string) =>
    queryOptions({
      queryKey: ['log', id, 'steps'],
      queryFn: async ({ client, queryKey, signal }) => {
        let known = client.getQueryData<{ steps: AgentStep[]; cursor: number }>(queryKey) ?? { steps: [], cursor: 0 };
        for (;;) {
          const part = await call(api.getAgentSteps, { params: { id }, query: { after: known.cursor } }, signal);
          known = { steps: [...known.steps, ...part.steps], cursor: part.cursor };
          if (!part.more) return known;
        }
      },
    }),

  labels: () => read(['labels'], api.listLabels, {}),
  views: () => read(['views'], api.listViews, {}),
  inbox: () => read(['issues', 'inbox'], api.getInbox, {}),
  unread: () => read(['inbox', 'unread'], api.countUnread, {}),
  preferences: () => read(['preferences'], api.getPreferences, {}),
  notifications: () => readPages(['issues', 'inbox', 'notifications'], api.listNotifications, page({})),

  bestHits: (q: string, kind?: SearchKind) =>
    queryOptions({
      queryKey: ['search', 'best', q, kind],
      queryFn: ({ signal }) => call(api.search, { query: { q, kind, limit: HITS_IN_A_MENU } }, signal),
      enabled: q !== '',
    }),

  search: (q: string, kind?: SearchKind) => ({
    ...readPages(['search', 'all', q, kind], api.search, page({ q, kind })),
    enabled: q !== '',
  }),

  incidents: (filter: IncidentFilter) => readPages(['issues', 'incidents', filter], api.listIncidents, page(filter)),
  incident: (id: string) => read(['issues', 'incident', id], api.getIncident, { params: { id } }),
  postmortem: (id: string) => read(['issues', 'postmortem', id], api.getPostmortem, { params: { id } }),
  report: (id: string, kind: ReportKind) =>
    read(['issue', id, 'report', kind], api.getReportDocument, { params: { id, kind } }),
  actionItems: (filter: ActionItemFilter) =>
    readPages(['issues', 'action-items', filter], api.listActionItems, page(filter)),
  actionItemsOf: (issueId: string) =>
    read(['issue', issueId, 'action-items'], api.listActionItems, {
      query: { issueId, state: 'all', limit: MAX_PAGE_SIZE },
    }),
  solutions: (filter: SolutionFilter) => readPages(['issues', 'solutions', filter], api.listSolutions, page(filter)),
  solution: (id: string) => read(['issues', 'solution', id], api.getSolution, { params: { id } }),

  agents: () => read(['agents'], api.listAgents, {}),
  playbooks: () => read(['playbooks'], api.listPlaybooks, {}),
  /** It reads many issues, so it is not fetched again at every change to one of them. */
  playbookPreview: (triggers: Triggers) =>
    readLatest(['preview', triggers], api.previewPlaybook, { body: { triggers } }),

  projects: () => read(['projects'], api.listProjects, {}),
  project: (id: string) => read(['projects', id], api.getProject, { params: { id } }),
  requiredLabels: () => read(['projects', 'runner-labels'], api.listRequiredLabels, {}),
  runners: () => ({ ...read(['runners'], api.listRunners, {}), refetchInterval: RUNNER_CHECK_MS }),
  queue: () => ({ ...read(['runners', 'queue'], api.getQueue, {}), refetchInterval: RUNNER_CHECK_MS }),

  integrations: () => read(['integrations'], api.listIntegrations, {}),
  deliveries: (id: string) =>
    readPages(['integrations', id, 'deliveries'], api.listDeliveries, { params: { id }, query: {} }),
};
