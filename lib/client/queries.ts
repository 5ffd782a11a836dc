/** Everything that the pages read. Keys start with what a change of the live stream names, so that it finds them. */
import { keepPreviousData, queryOptions } from '@tanstack/react-query';
import type { AgentStep } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import type { Triggers } from '@/lib/domain/investigation/playbooks';
import { call } from './call';
import { appendLog, EMPTY_LOG, type Log } from './log';

/** A runner that falls silent sends no change, so its absence has to be looked for. */
const RUNNER_CHECK_MS = 15_000;

export const queries = {
  setup: () => queryOptions({ queryKey: ['setup'], queryFn: () => call(api.getSetup, {}) }),

  board: (query: { q?: string; projectId?: string; limit: number }) =>
    queryOptions({
      queryKey: ['issues', 'board', query],
      queryFn: ({ signal }) => call(api.getBoard, { query }, signal),
      placeholderData: keepPreviousData,
    }),

  issue: (id: string) =>
    queryOptions({ queryKey: ['issue', id], queryFn: () => call(api.getIssue, { params: { id } }) }),

  trail: (id: string) =>
    queryOptions({ queryKey: ['issue', id, 'trail'], queryFn: () => call(api.getTrail, { params: { id } }) }),

  issuePlaybooks: (id: string) =>
    queryOptions({
      queryKey: ['issue', id, 'playbooks'],
      queryFn: () => call(api.getIssuePlaybooks, { params: { id } }),
    }),

  batches: () => queryOptions({ queryKey: ['issues', 'batches'], queryFn: () => call(api.listBatches, {}) }),

  batch: (id: string) =>
    queryOptions({ queryKey: ['issues', 'batches', id], queryFn: () => call(api.getBatch, { params: { id } }) }),

  run: (id: string) =>
    queryOptions({ queryKey: ['run', id], queryFn: () => call(api.getRun, { params: { id } }), staleTime: 'static' }),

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

  agents: () => queryOptions({ queryKey: ['agents'], queryFn: () => call(api.listAgents, {}) }),

  team: () => queryOptions({ queryKey: ['team'], queryFn: () => call(api.getTeam, {}) }),

  playbooks: () => queryOptions({ queryKey: ['playbooks'], queryFn: () => call(api.listPlaybooks, {}) }),

  /** It reads many issues, so it is not fetched again at every change to one of them. */
  playbookPreview: (triggers: Triggers) =>
    queryOptions({
      queryKey: ['preview', triggers],
      queryFn: ({ signal }) => call(api.previewPlaybook, { body: { triggers } }, signal),
      placeholderData: keepPreviousData,
    }),

  projects: () => queryOptions({ queryKey: ['projects'], queryFn: () => call(api.listProjects, {}) }),

  project: (id: string) =>
    queryOptions({ queryKey: ['projects', id], queryFn: () => call(api.getProject, { params: { id } }) }),

  runners: () =>
    queryOptions({ queryKey: ['runners'], queryFn: () => call(api.listRunners, {}), refetchInterval: RUNNER_CHECK_MS }),

  tokens: () => queryOptions({ queryKey: ['tokens'], queryFn: () => call(api.listTokens, {}) }),
};
