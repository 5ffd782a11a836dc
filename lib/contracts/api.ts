/** The REST API. The browser, the CLI and scripts all use these routes. */
import { z } from 'zod';
import { STATUSES } from '@/lib/domain/vocabulary';
import { agentApi } from './agent-api';
import { editorApi } from './editor-api';
import { create, get, patch, post, remove } from './endpoint';
import { Run } from './evidence';
import { historyApi } from './history-api';
import { importApi } from './import-api';
import { insightsApi } from './insights-api';
import { intakeApi } from './intake-api';
import { integrationApi } from './integration-api';
import { Issue, IssueCard, TrailEntry } from './issue';
import { methodApi } from './method-api';
import { publicApi } from './public-api';
import { After, Created, list, page, PageQuery, Search } from './primitives';
import { NewProject, Project, ProjectChange } from './project';
import { IssueAction, IssueCorrection, NewIssue, NewPatch, NewWaiver } from './steering';
import { FirstAccount, NewToken, Team, TeamSettings, Token, Viewer } from './team';
import { teamApi } from './team-api';
import { Runner } from './team-runners';
import { triageApi } from './triage-api';

const IssueFilter = Search.extend({ projectId: z.string().optional() });

const server = {
  health: get('public', '/api/health', 'Whether it can take work'),
  live: get('public', '/api/live', 'Whether the process answers, with or without its database'),
  getMetrics: get('read', '/api/metrics', 'Metrics for Prometheus, with a token of the operator’s team', {
    reply: 'text/plain',
  }),
  openapi: get('public', '/api/v1/openapi.json', 'This API as OpenAPI 3.1', {
    reply: z.record(z.string(), z.unknown()),
  }),
  getSetup: get('public', '/api/v1/setup', 'Whether the first account is still to be made', {
    reply: z.object({ open: z.boolean() }),
  }),
  createFirstAccount: create('public', '/api/v1/setup', 'Make the first account', {
    body: FirstAccount,
    reply: Created,
  }),
};

const team = {
  getViewer: get('read', '/api/v1/me', 'The caller and their team', { reply: Viewer }),
  getTeam: get('read', '/api/v1/team', 'The team’s settings', { reply: Team }),
  changeTeam: patch('configure', '/api/v1/team', 'Change the team’s settings', {
    body: TeamSettings.partial(),
    reply: Team,
  }),
  watch: get('read', '/api/v1/events', 'A live stream of changes', { reply: 'text/event-stream' }),
  listRunners: get('read', '/api/v1/runners', 'List runners', { reply: list(Runner) }),
  listTokens: get('automate', '/api/v1/tokens', 'List tokens', { reply: list(Token) }),
  createToken: create('automate', '/api/v1/tokens', 'Make a token; its secret is shown only here', {
    body: NewToken,
    reply: Created.extend({ secret: z.string() }),
  }),
  revokeToken: remove('automate', '/api/v1/tokens/{id}', 'Revoke a token'),
};

const projects = {
  listProjects: get('read', '/api/v1/projects', 'List projects', { reply: list(Project) }),
  getProject: get('read', '/api/v1/projects/{id}', 'Read a project', { reply: Project }),
  createProject: create('configure', '/api/v1/projects', 'Add a project', { body: NewProject, reply: Project }),
  changeProject: patch('configure', '/api/v1/projects/{id}', 'Change a project and inspect its repository again', {
    body: ProjectChange,
    reply: Project,
  }),
  removeProject: remove('configure', '/api/v1/projects/{id}', 'Remove a project that has no issues'),
  createSample: create('configure', '/api/v1/sample', 'Build the example repository and file a report against it', {
    reply: Issue,
  }),
};

const issues = {
  getBoard: get('read', '/api/v1/board', 'The newest issues of each status, with true counts', {
    query: IssueFilter.extend({ limit: PageQuery.shape.limit }),
    reply: z.object({
      columns: z.array(z.object({ status: z.enum(STATUSES), count: z.number().int(), cards: z.array(IssueCard) })),
    }),
  }),
  listIssues: get('read', '/api/v1/issues', 'List issues, newest first', {
    query: IssueFilter.extend({ status: z.enum(STATUSES).optional(), ...PageQuery.shape }),
    reply: page(Issue),
  }),
  createIssue: create('report', '/api/v1/issues', 'File a bug report', { body: NewIssue, reply: Issue }),
  getIssue: get('read', '/api/v1/issues/{id}', 'Read an issue, by its id or its key', { reply: Issue }),
  correctIssue: patch(
    'report',
    '/api/v1/issues/{id}',
    'Correct the report or supply a reproducer; the investigation starts over',
    { body: IssueCorrection, reply: Issue },
  ),
  actOnIssue: post('investigate', '/api/v1/issues/{id}/actions', 'Steer an issue', { body: IssueAction, reply: Issue }),
  addOption: create('investigate', '/api/v1/issues/{id}/options', 'Supply a patch; its proof is queued', {
    body: NewPatch,
    reply: Created,
  }),
  waiveCheck: post('overrule', '/api/v1/issues/{id}/waivers', 'Waive a block of the diff guard or of a review', {
    body: NewWaiver,
    reply: Issue,
  }),
  approve: post('approve', '/api/v1/issues/{id}/approve', 'Approve an option whose proof passed', {
    body: z.object({ optionId: z.string() }),
    reply: Issue,
  }),
};

const records = {
  getTrail: get('read', '/api/v1/issues/{id}/trail', 'The trail', { reply: list(TrailEntry) }),
  getRun: get('read', '/api/v1/runs/{id}', 'One run, with its output', { reply: Run }),
  getLog: get('read', '/api/v1/phases/{id}/log', 'The log of a phase, from a cursor on', {
    query: After,
    reply: z.object({ text: z.string(), cursor: z.number().int(), more: z.boolean() }),
  }),
  getAttachment: get('read', '/api/v1/attachments/{id}', 'Download an attachment', {
    reply: 'application/octet-stream',
  }),
};

export const coreApi = { ...server, ...team, ...projects, ...issues, ...records, ...agentApi };

export const api = {
  ...coreApi,
  ...methodApi,
  ...editorApi,
  ...historyApi,
  ...intakeApi,
  ...insightsApi,
  ...publicApi,
  ...triageApi,
  ...teamApi,
  ...integrationApi,
  ...importApi,
};
