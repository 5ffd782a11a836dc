import { coreApi } from '@/lib/contracts/api';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { createFirstAccount, setupIsOpen } from '@/lib/server/identity/accounts/create-first-account';
import { viewerOf } from '@/lib/server/identity/caller';
import { changeTeam, getTeam } from '@/lib/server/identity/teams/team-settings';
import { createToken, listTokens, revokeToken } from '@/lib/server/identity/tokens/manage-tokens';
import { getAgentSteps } from '@/lib/server/investigation/agents/agent-runs';
import { addOption } from '@/lib/server/investigation/options/add-option';
import { approveOption } from '@/lib/server/investigation/options/approve-option';
import { waiveCheck } from '@/lib/server/investigation/options/waive-check';
import {
  changePlaybook,
  createPlaybook,
  importPlaybook,
  playbooksOf,
  removePlaybook,
} from '@/lib/server/investigation/playbooks/manage-playbooks';
import { previewPlaybook } from '@/lib/server/investigation/playbooks/preview-playbook';
import { claimJob } from '@/lib/server/investigation/protocol/claim-job';
import { finishJob } from '@/lib/server/investigation/protocol/end-job';
import { recordEvents } from '@/lib/server/investigation/protocol/record-events';
import { actOnIssue } from '@/lib/server/investigation/steering/act-on-issue';
import { correctIssue } from '@/lib/server/issues/edit/correct-issue';
import { getAttachment } from '@/lib/server/issues/evidence/get-attachment';
import { getLog } from '@/lib/server/issues/evidence/get-log';
import { getRun } from '@/lib/server/issues/evidence/get-run';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { createIssue } from '@/lib/server/issues/intake/create-issue';
import { fileSampleBug } from '@/lib/server/issues/sample/file-sample-bug';
import { getIssue, listIssues } from '@/lib/server/issues/view/get-issue';
import { db } from '@/lib/server/platform/db';
import { changeProject } from '@/lib/server/projects/change-project';
import { createProject } from '@/lib/server/projects/create-project';
import { listAgents } from '@/lib/server/projects/get-agent';
import { getProject, listProjects } from '@/lib/server/projects/get-project';
import { changeAgent, createAgent, removeAgent, testAgent } from '@/lib/server/projects/manage-agents';
import { removeProject } from '@/lib/server/projects/remove-project';
import { heartbeat, releaseJob } from '@/lib/server/runners/lease';
import { listRunners } from '@/lib/server/runners/list-runners';
import { registerRunner } from '@/lib/server/runners/register-runner';
import { onBehalf } from '@/lib/server/runners/sharing';
import { getBoard } from '@/lib/server/triage/board/read-board';
import { getMetrics } from '../http/metrics';
import { routesOf } from '../http/route';
import { streamChanges } from '../http/stream-changes';
import { download } from './download';
import { editorRoutes } from './editor-routes';
import { historyRoutes } from './history-routes';
import { importRoutes } from './import-routes';
import { integrationRoutes } from './integration-routes';
import { methodRoutes } from './method-routes';
import { describeApi } from './openapi';
import { publicRoutes } from './public-routes';
import { done, listed } from './replies';
import { teamRoutes } from './team-routes';
import { triageRoutes } from './triage-routes';

export const routes = [
  ...routesOf(coreApi, {
    health: () => done(db().$queryRaw`SELECT 1`),
    live: () => done(Promise.resolve()),
    getMetrics: ({ caller }) => getMetrics(caller),
    openapi: describeApi,
    getSetup: async () => ({ open: await setupIsOpen() }),
    createFirstAccount: ({ body }) => createFirstAccount(body),

    getViewer: ({ caller }) => viewerOf(caller),
    getTeam: ({ caller }) => getTeam(caller),
    changeTeam: ({ caller, body }) => changeTeam(caller, body),
    watch: ({ caller, disconnected }) => streamChanges(caller, disconnected),
    listRunners: ({ caller }) => listed(listRunners(caller)),
    listTokens: ({ caller }) => listed(listTokens(caller)),
    createToken: ({ caller, body }) => createToken(caller, body),
    revokeToken: ({ caller, params }) => done(revokeToken(caller, params.id)),

    listProjects: ({ caller }) => listed(listProjects(caller)),
    getProject: ({ caller, params }) => getProject(caller, params.id),
    createProject: ({ caller, body }) => createProject(caller, body),
    changeProject: ({ caller, params, body }) => changeProject(caller, params.id, body),
    removeProject: ({ caller, params }) => done(removeProject(caller, params.id)),
    createSample: ({ caller }) => fileSampleBug(caller),

    getBoard: ({ caller, query }) => getBoard(caller, query),
    listIssues: ({ caller, query }) => listIssues(caller, query),
    createIssue: ({ caller, body }) => createIssue(caller, body),
    getIssue: ({ caller, params }) => getIssue(caller, params.id),
    correctIssue: ({ caller, params, body }) => correctIssue(caller, params.id, body),
    actOnIssue: ({ caller, params, body }) => actOnIssue(caller, params.id, body),
    addOption: ({ caller, params, body }) => addOption(caller, params.id, body),
    waiveCheck: ({ caller, params, body }) => waiveCheck(caller, params.id, body),
    approve: ({ caller, params, body }) => approveOption(caller, params.id, body.optionId),

    getTrail: ({ caller, params }) => listed(getTrail(caller, params.id)),
    getRun: ({ caller, params }) => getRun(caller, params.id),
    getLog: ({ caller, params, query }) => getLog(caller, params.id, query.after),
    getAttachment: async ({ caller, params }) => download(await getAttachment(caller, params.id)),

    listAgents: ({ caller }) => listed(listAgents(caller)),
    createAgent: ({ caller, body }) => createAgent(caller, body),
    changeAgent: ({ caller, params, body }) => changeAgent(caller, params.id, body),
    removeAgent: ({ caller, params }) => done(removeAgent(caller, params.id)),
    testAgent: ({ caller, params }) => testAgent(caller, params.id),
    getAgentSteps: ({ caller, params, query }) => getAgentSteps(caller, params.id, query.after),

    listPlaybooks: ({ caller }) => listed(playbooksOf(caller.teamId)),
    createPlaybook: ({ caller, body }) => createPlaybook(caller, body),
    importPlaybook: ({ caller, body }) => importPlaybook(caller, body),
    previewPlaybook: ({ caller, body }) => previewPlaybook(caller, body.triggers),
    changePlaybook: ({ caller, params, body }) => changePlaybook(caller, params.id, body),
    removePlaybook: ({ caller, params }) => done(removePlaybook(caller, params.id)),
  }),
  ...methodRoutes,
  ...editorRoutes,
  ...historyRoutes,
  ...publicRoutes,
  ...triageRoutes,
  ...teamRoutes,
  ...integrationRoutes,
  ...importRoutes,
  ...routesOf(runnerApi, {
    claim: ({ caller, body, ...request }) => claimJob(caller, body, request),
    pause: ({ caller, body, address }) => done(registerRunner(caller, body.runner, { address, diskFull: true })),
    heartbeat: ({ caller, params, body }) => onBehalf(heartbeat, caller, { ...params, ...body }),
    record: ({ caller, params, body }) => done(onBehalf(recordEvents, caller, { ...params, ...body })),
    finish: ({ caller, params, body }) => done(onBehalf(finishJob, caller, { ...params, ...body })),
    release: ({ caller, params, body }) => done(onBehalf(releaseJob, caller, { ...params, ...body })),
  }),
];
