/** The REST API. The browser, the CLI and scripts all use these routes. */
import { z } from 'zod';
import { STATUSES } from '@/lib/domain/vocabulary';
import { agentApi } from './agent-api';
import { read, type Endpoint } from './endpoint';
import { Run } from './evidence';
import { historyApi } from './history-api';
import { importApi } from './import-api';
import { insightsApi } from './insights-api';
import { intakeApi } from './intake-api';
import { integrationApi } from './integration-api';
import { Issue, IssueCard, TrailEntry } from './issue';
import { methodApi, onIssue } from './method-api';
import { publicApi } from './public-api';
import { After, ById, Created, Done, list, page, PageQuery, requiredText, Search } from './primitives';
import { NewProject, Project, ProjectChange } from './project';
import { IssueAction, IssueCorrection, NewIssue, NewPatch } from './steering';
import { FirstAccount, NewToken, Team, TeamSettings, Token, Viewer } from './team';
import { teamApi } from './team-api';
import { Runner } from './team-runners';
import { triageApi } from './triage-api';

const IssueFilter = Search.extend({ projectId: z.string().optional() });

const server = {
  health: {
    method: 'GET',
    path: '/api/health',
    summary: 'Whether it can take work',
    permission: 'public',
    reply: Done,
  },
  live: {
    method: 'GET',
    path: '/api/live',
    summary: 'Whether the process answers, with or without its database',
    permission: 'public',
    reply: Done,
  },
  getMetrics: {
    method: 'GET',
    path: '/api/metrics',
    summary: 'Metrics for Prometheus, with a token of the operator’s team',
    permission: 'read',
    reply: 'text/plain',
  },
  openapi: {
    method: 'GET',
    path: '/api/v1/openapi.json',
    summary: 'This API as OpenAPI 3.1',
    permission: 'public',
    reply: z.record(z.string(), z.unknown()),
  },
  getSetup: {
    method: 'GET',
    path: '/api/v1/setup',
    summary: 'Whether the first account is still to be made',
    permission: 'public',
    reply: z.object({ open: z.boolean() }),
  },
  createFirstAccount: {
    method: 'POST',
    path: '/api/v1/setup',
    summary: 'Make the first account',
    permission: 'public',
    body: FirstAccount,
    status: 201,
    reply: Created,
  },
} as const satisfies Record<string, Endpoint>;

const team = {
  getViewer: { ...read, path: '/api/v1/me', summary: 'The caller and their team', reply: Viewer },
  getTeam: { ...read, path: '/api/v1/team', summary: 'The team’s settings', reply: Team },
  changeTeam: {
    method: 'PATCH',
    path: '/api/v1/team',
    summary: 'Change the team’s settings',
    permission: 'configure',
    body: TeamSettings.partial(),
    reply: Team,
  },
  watch: { ...read, path: '/api/v1/events', summary: 'A live stream of changes', reply: 'text/event-stream' },
  listRunners: { ...read, path: '/api/v1/runners', summary: 'List runners', reply: list(Runner) },
  listTokens: { ...read, path: '/api/v1/tokens', summary: 'List tokens', permission: 'automate', reply: list(Token) },
  createToken: {
    method: 'POST',
    path: '/api/v1/tokens',
    summary: 'Make a token; its secret is shown only here',
    permission: 'automate',
    body: NewToken,
    status: 201,
    reply: Created.extend({ secret: z.string() }),
  },
  revokeToken: {
    method: 'DELETE',
    path: '/api/v1/tokens/{id}',
    summary: 'Revoke a token',
    permission: 'automate',
    params: ById,
    reply: Done,
  },
} as const satisfies Record<string, Endpoint>;

const projects = {
  listProjects: { ...read, path: '/api/v1/projects', summary: 'List projects', reply: list(Project) },
  getProject: { ...read, path: '/api/v1/projects/{id}', summary: 'Read a project', params: ById, reply: Project },
  createProject: {
    method: 'POST',
    path: '/api/v1/projects',
    summary: 'Add a project',
    permission: 'configure',
    body: NewProject,
    status: 201,
    reply: Project,
  },
  changeProject: {
    method: 'PATCH',
    path: '/api/v1/projects/{id}',
    summary: 'Change a project and inspect its repository again',
    permission: 'configure',
    params: ById,
    body: ProjectChange,
    reply: Project,
  },
  removeProject: {
    method: 'DELETE',
    path: '/api/v1/projects/{id}',
    summary: 'Remove a project that has no issues',
    permission: 'configure',
    params: ById,
    reply: Done,
  },
  createSample: {
    method: 'POST',
    path: '/api/v1/sample',
    summary: 'Build the example repository and file a report against it',
    permission: 'configure',
    status: 201,
    reply: Issue,
  },
} as const satisfies Record<string, Endpoint>;

const issues = {
  getBoard: {
    ...read,
    path: '/api/v1/board',
    summary: 'The newest issues of each status, with true counts',
    query: IssueFilter.extend({ limit: PageQuery.shape.limit }),
    reply: z.object({
      columns: z.array(z.object({ status: z.enum(STATUSES), count: z.number().int(), cards: z.array(IssueCard) })),
    }),
  },
  listIssues: {
    ...read,
    path: '/api/v1/issues',
    summary: 'List issues, newest first',
    query: IssueFilter.extend({ status: z.enum(STATUSES).optional(), ...PageQuery.shape }),
    reply: page(Issue),
  },
  createIssue: {
    method: 'POST',
    path: '/api/v1/issues',
    summary: 'File a bug report',
    permission: 'report',
    body: NewIssue,
    status: 201,
    reply: Issue,
  },
  getIssue: {
    ...read,
    path: '/api/v1/issues/{id}',
    summary: 'Read an issue, by its id or its key',
    params: ById,
    reply: Issue,
  },
  correctIssue: {
    ...onIssue,
    method: 'PATCH',
    path: '/api/v1/issues/{id}',
    summary: 'Correct the report or supply a reproducer; the investigation starts over',
    permission: 'report',
    body: IssueCorrection,
  },
  actOnIssue: { ...onIssue, path: '/api/v1/issues/{id}/actions', summary: 'Steer an issue', body: IssueAction },
  addOption: {
    ...onIssue,
    path: '/api/v1/issues/{id}/options',
    summary: 'Supply a patch; its proof is queued',
    body: NewPatch,
    status: 201,
    reply: Created,
  },
  waiveCheck: {
    ...onIssue,
    path: '/api/v1/issues/{id}/waivers',
    summary: 'Waive a block of the diff guard or of a review',
    permission: 'overrule',
    body: z.object({ optionId: z.string(), checkKey: z.string(), reason: requiredText(2000) }),
  },
  approve: {
    ...onIssue,
    path: '/api/v1/issues/{id}/approve',
    summary: 'Approve an option whose proof passed',
    permission: 'approve',
    body: z.object({ optionId: z.string() }),
  },
} as const satisfies Record<string, Endpoint>;

const records = {
  getTrail: { ...read, path: '/api/v1/issues/{id}/trail', summary: 'The trail', params: ById, reply: list(TrailEntry) },
  getRun: { ...read, path: '/api/v1/runs/{id}', summary: 'One run, with its output', params: ById, reply: Run },
  getLog: {
    ...read,
    path: '/api/v1/phases/{id}/log',
    summary: 'The log of a phase, from a cursor on',
    params: ById,
    query: After,
    reply: z.object({ text: z.string(), cursor: z.number().int(), more: z.boolean() }),
  },
  getAttachment: {
    ...read,
    path: '/api/v1/attachments/{id}',
    summary: 'Download an attachment',
    params: ById,
    reply: 'application/octet-stream',
  },
} as const satisfies Record<string, Endpoint>;

export const coreApi = { ...server, ...team, ...projects, ...issues, ...records, ...agentApi };

export const api = {
  ...coreApi,
  ...methodApi,
  ...historyApi,
  ...intakeApi,
  ...insightsApi,
  ...publicApi,
  ...triageApi,
  ...teamApi,
  ...integrationApi,
  ...importApi,
};
