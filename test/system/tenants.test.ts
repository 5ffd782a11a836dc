import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { addMember, shipFix } from './support/history';
import { issueWithPatch, PATCH, protocolClient, queuedIssue } from './support/protocol-client';
import { newTeam, REPORT, teamWith } from './support/team';

const ENDPOINTS = Object.entries({ ...api, ...runnerApi }).filter(([, { permission }]) => permission !== 'public');
const MARK = 'confidential';
const AGENT = { name: MARK, kind: 'api', model: 'any', prices: { input: 0, output: 0 } };
const PLAYBOOK = { title: MARK, body: MARK };

let owner, stranger, strangersRunner, aimedAtOwner, ownersData;

beforeAll(async () => {
  owner = await issueWithPatch({
    title: `A ${MARK} total is wrong`,
    attachments: [{ name: 'screen.gif', base64: btoa(`GIF89a${MARK}`) }],
  });
  const { team, runner, project, id, optionId } = owner;
  await runner.prove([{ key: 'block', rule: 'guard', result: 'blocked' }]);
  await team.call(api.waiveCheck, { params: { id }, body: { optionId, checkKey: 'block', reason: 'Fine.' } });
  const fixed = await shipFix(owner, (await team.file(project)).id);
  const [solution] = (await team.call(api.listSolutions, {})).items;
  const newItem = { title: MARK, dueAt: '2999-01-01', ownerId: await addMember(team, MARK) };
  const item = await team.call(api.addActionItem, { params: { id }, body: newItem });
  await team.call(api.startPostmortem, { params: { id: fixed.incidentId } });
  await team.file(project);
  const job = await runner.take('reproduce');
  await team.file(project);
  const token = await team.call(api.createToken, { body: { name: MARK, kind: 'api' } });
  const invitation = await team.call(api.invite, { body: { role: 'viewer' } });
  const issue = await team.issue(id);
  const agent = await team.call(api.createAgent, { body: AGENT });
  const playbook = await team.call(api.createPlaybook, { body: PLAYBOOK });
  const run = {
    id: randomUUID(),
    label: MARK,
    agent: MARK,
    model: MARK,
    playbooks: [],
    startedAt: new Date().toISOString(),
  };
  await job.record([
    { type: 'agent_run', run: { ...run, ended: true, problem: null, seconds: 1, turns: 1, tokens: 1, costUsd: 1 } },
  ]);

  const spare = await Promise.all([1, 2].map(() => team.file(project, { start: false })));
  const newBatch = { name: MARK, issueIds: spare.map((other) => other.id) };
  const batch = await team.call(api.createBatch, { body: newBatch });

  const newView = { name: MARK, query: '', shared: true };
  const view = await team.call(api.createView, { body: newView });
  await team.call(api.triage, { body: { issueIds: [id], change: { action: 'label', add: [view.id] } } });

  const sentry = { kind: 'sentry', projectId: project.id };
  const integration = await team.call(api.createIntegration, { body: sentry });
  const delivery = await team.call(api.testIntegration, { params: { id: integration.id } });

  const on = (target, body = undefined) => ({ params: { id: target, kind: 'debug' }, body });
  const onJob = (fields = {}) => on(job.id, { attempt: 1, ...fields });
  aimedAtOwner = {
    revokeToken: on(token.id),
    changeRole: on(newItem.ownerId, { role: 'owner' }),
    removeMember: on(newItem.ownerId),
    revokeInvitation: on(invitation.id),
    revokeRunner: on((await team.call(api.listRunners, {})).items[0].id),
    requireLabels: on(project.id, { labels: ['taken'] }),
    getProject: on(project.id),
    changeProject: on(project.id, { name: 'Taken' }),
    removeProject: on(project.id),
    createIssue: { body: { projectId: project.id, ...REPORT } },
    getIssue: on(id),
    correctIssue: on(id, { title: 'Taken over' }),
    actOnIssue: on(id, { action: 'close', reason: 'Taken' }),
    addOption: on(id, { title: 'Taken', patch: PATCH }),
    waiveCheck: on(id, { optionId, checkKey: 'block', reason: 'Taken' }),
    approve: on(id, { optionId }),
    getTrail: on(id),
    getReport: on(id),
    getRun: on(issue.reproduction.runs[0].id),
    getLog: on(job.id),
    getBundle: { params: { id, optionId } },
    importRpIssue: on(project.id, { slug: '1', source: '1', ...REPORT }),
    getAttachment: on(issue.attachments[0].id),
    viewAttachment: on(issue.attachments[0].id),
    getAttachedImage: on(issue.attachments[0].id),
    importCiResults: { query: { project: project.id, commit: 'abcdef1' }, body: '1..1\nnot ok 1 - taken\n' },
    previewBacklog: { query: { project: project.id }, body: 'Title\nTaken\n' },
    importBacklog: { query: { project: project.id }, body: 'Title\nTaken\n' },
    changeAgent: on(agent.id, AGENT),
    removeAgent: on(agent.id),
    testAgent: on(agent.id),
    getAgentSteps: on(run.id),
    changePlaybook: on(playbook.id, PLAYBOOK),
    removePlaybook: on(playbook.id),
    correctRisk: on(id, { userImpact: 10 }),
    addNote: on(id, { text: 'Taken' }),
    addHypothesis: on(id, { claim: 'Taken', experiment: { kind: 'patch', patch: PATCH } }),
    addAddendum: on(id, { text: 'Taken' }),
    editWriteUp: on(id, { whys: [], prevention: [], lessons: [] }),
    offerBranch: on(id, { title: 'Taken', branch: 'taken' }),
    reviewOption: on(id, { optionId, verdict: 'solid', summary: 'Taken' }),
    getIssuePlaybooks: on(id),
    getBatch: on(batch.id),
    createBatch: { body: newBatch },
    checkBranch: on(project.id),
    getPublicFormPath: on(project.id),
    setPublicForm: on(project.id, { open: true }),
    checkDraft: { body: { projectId: project.id, ...REPORT } },
    getSuggestions: on(id),
    getReportDocument: on(id),
    getIncident: on(fixed.incidentId),
    getPostmortem: on(fixed.incidentId),
    startPostmortem: on(fixed.incidentId),
    savePostmortem: on(fixed.incidentId, { edits: [{ section: 'summary', baseVersion: 1, text: 'Taken' }] }),
    publishPostmortem: on(fixed.incidentId, { version: 1 }),
    exportPostmortem: on(fixed.incidentId),
    addActionItem: on(id, { title: 'Taken', dueAt: '2999-01-01' }),
    changeActionItem: on(item.id, { done: true }),
    removeActionItem: on(item.id),
    getSolution: on(solution.id),
    triage: { body: { issueIds: [id], change: { action: 'label', add: ['taken'] } } },
    changeView: on(view.id, newView),
    removeView: on(view.id),
    createIntegration: { body: sentry },
    changeIntegration: on(integration.id, sentry),
    switchIntegration: on(integration.id, { enabled: false }),
    removeIntegration: on(integration.id),
    renewIntegrationSecret: on(integration.id),
    testIntegration: on(integration.id),
    listDeliveries: on(integration.id),
    retryDelivery: { params: { id: integration.id, deliveryId: delivery.id } },
    fileFromUrl: { body: { projectId: project.id, url: 'https://git.invalid/acme/shop/issues/1' } },
    openPullRequests: on(fixed.id),
    getPatch: on(fixed.id),
    setRepositoryAccess: on(project.id, { kind: 'token', token: 'taken' }),
    heartbeat: onJob(),
    record: onJob({ from: 0, events: [{ type: 'progress', text: 'Taken' }] }),
    finish: onJob({ result: { type: 'blocked', reason: 'Taken', runIds: [] } }),
    release: onJob({ reason: 'Taken' }),
  };
  ownersData = () =>
    Promise.all(
      [api.listIssues, api.listProjects, api.listTokens, api.listAgents, api.listPlaybooks].map((list) =>
        team.call(list, {}),
      ),
    );
  stranger = await newTeam();
  strangersRunner = await protocolClient(stranger);
});

const request = (team, name, endpoint) => {
  const args = aimedAtOwner[name] ?? { params: { id: owner.id } };
  return team.send(endpoint.method, pathOf(endpoint, args), args.body);
};

/** These name no other team's row. Each is checked below for what it gives. */
const LISTS = [
  'getViewer',
  'listRunners',
  'listTokens',
  'listInvitations',
  'listAudit',
  'getQueue',
  'listRequiredLabels',
  'listProjects',
  'getBoard',
  'listIssues',
  'listIncidents',
  'listMembers',
  'listActionItems',
  'listSolutions',
  'listAgents',
  'listPlaybooks',
  'listBatches',
  'previewPlaybook',
  'listCards',
  'countCards',
  'listLabels',
  'listViews',
  'listIntegrations',
  'search',
];
const OF_THE_CALLER = [
  ...LISTS,
  'exportIncidents',
  'watch',
  'mcp',
  'claim',
  'createToken',
  'renameTeam',
  'invite',
  'getServer',
  'getMetrics',
  'changeServer',
  ...ENDPOINTS.filter(([, { permission }]) => permission === 'account').map(([name]) => name),
  'createProject',
  'createSample',
  'getTeam',
  'getInsights',
  'changeTeam',
  'createAgent',
  'createPlaybook',
  'importPlaybook',
  'createView',
  ...['getInbox', 'listNotifications', 'countUnread', 'markRead', 'getPreferences', 'setPreference'],
];

describe('another team', () => {
  it.each(ENDPOINTS.filter(([name]) => !OF_THE_CALLER.includes(name)))(
    'gets 404 from %s, and changes nothing',
    async (name, endpoint) => {
      expect(aimedAtOwner, 'A new route needs its case in this test').toHaveProperty(name);
      const before = await ownersData();
      const reply = await request(endpoint.permission === 'run' ? strangersRunner : stranger, name, endpoint);
      expect(reply).toMatchObject({ status: 404, body: { error: { code: 'not_found' } } });
      expect(await ownersData()).toEqual(before);
      if (endpoint.method === 'GET') expect((await request(owner.team, name, endpoint)).status).toBe(200);
    },
  );

  it.each(LISTS)('sees nothing of it in %s', async (name) => {
    const query = { projectId: owner.project.id, ...{ countCards: { ids: owner.id }, search: { q: MARK } }[name] };
    const idsSeenBy = async (team) =>
      JSON.stringify(await team.call(api[name], { query, body: api[name].body && { triggers: {} } })).match(
        /[\da-f-]{36}/g,
      ) ?? [];
    const ownersIds = await idsSeenBy(owner.team);
    expect(ownersIds).not.toEqual([]);
    expect((await idsSeenBy(stranger)).filter((id) => ownersIds.includes(id))).toEqual([]);
  });

  it('exports none of its incidents', async () => {
    const csvOf = (team) => team.call(api.exportIncidents, { query: { projectId: owner.project.id } });
    expect(await csvOf(owner.team)).toContain(MARK);
    expect(await csvOf(stranger)).not.toContain(MARK);
  });

  it('cannot put its agent to work', async () => {
    const agentId = aimedAtOwner.testAgent.params.id;
    for (const fields of [{ agentId }, { reviewerId: agentId }]) {
      await expect(stranger.addProject('https://git.invalid/own.git', fields)).rejects.toMatchObject({
        code: 'not_found',
      });
    }
  });

  it('cannot claim its jobs', async () => {
    expect(await strangersRunner.claim()).toBeNull();
  });

  it('cannot approve, waive or cite its rows through an issue of its own', async () => {
    const { team, runner, id } = await queuedIssue();
    const { optionId } = owner;
    await expect(team.approve(id, optionId)).rejects.toMatchObject({ code: 'not_found' });
    const waiver = { params: { id }, body: { optionId, checkKey: 'block', reason: 'Taken' } };
    await expect(team.call(api.waiveCheck, waiver)).rejects.toMatchObject({ code: 'not_found' });

    await (
      await runner.take('reproduce')
    ).finish({ type: 'blocked', reason: 'See', runIds: [aimedAtOwner.getRun.params.id] });
    expect((await team.issue(id)).nextStep.runs).toEqual([]);
  });

  it('hears only of its own changes on the live stream', async () => {
    const listener = await newTeam();
    const response = await fetch(inject('instance').url + api.watch.path, {
      headers: { authorization: `Bearer ${listener.token}` },
    });
    await owner.team.file(owner.project, { start: false });
    const own = await listener.addProject('https://git.invalid/own.git');
    let heard = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream()))
      if ((heard += text).includes(own.id)) break;
    expect(heard.match(/^data: .*/gm)).toEqual([`data: {"topic":"project","id":"${own.id}"}`]);
  });

  it.each(['/srv/repository', 'file:///srv/repository'])('cannot name %s on the runner’s disk', async (repoUrl) => {
    await expect(stranger.addProject(repoUrl)).rejects.toMatchObject({ code: 'forbidden' });
    const change = { params: { id: owner.project.id }, body: { repoUrl } };
    await expect(owner.team.call(api.changeProject, change)).rejects.toMatchObject({ code: 'forbidden' });
  });
});

describe.each(ENDPOINTS)('%s', (name, endpoint) => {
  it('refuses no token and a wrong one with 401, and the other kind of token with 403', async () => {
    const callers = [teamWith(''), teamWith('wrong'), endpoint.permission === 'run' ? owner.team : owner.runner];
    const replies = await Promise.all(callers.map((caller) => request(caller, name, endpoint)));
    expect(replies.map(({ status }) => status)).toEqual([401, 401, 403]);
  });
});

it('refuses a token from the moment it is revoked', async () => {
  const { id, secret } = await stranger.call(api.createToken, { body: { name: 'Brief', kind: 'api' } });
  expect((await teamWith(secret).send('GET', '/api/v1/me')).status).toBe(200);
  await stranger.call(api.revokeToken, { params: { id } });
  expect((await teamWith(secret).send('GET', '/api/v1/me')).status).toBe(401);
});
