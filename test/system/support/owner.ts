import { randomUUID } from 'node:crypto';
import { api } from '@/lib/contracts/api';
import { addMember, shipFix } from './history';
import { issueWithPatch, PATCH } from './protocol-client';
import { REPORT } from './team';

export const MARK = 'confidential';

/** A silent runner goes offline, and a token's last use is noted once a minute. */
const MOVED_BY_THE_CLOCK = ['noRunner', 'headline', 'lastUsedAt'];

const AGENT = { name: MARK, kind: 'api', model: 'any', prices: { input: 0, output: 0 } };
const PLAYBOOK = { title: MARK, body: MARK };

/** A team with one of everything, and for each route a request that names something of it. */
export async function ownerOfEverything() {
  const owner = await issueWithPatch({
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

  const editorRun = await team.call(api.runInEditor, { params: { id }, body: { code: `show('${MARK}')` } });
  await team.call(api.cancelEditorRun, { params: { id: editorRun.id } });

  const on = (target, body = undefined) => ({ params: { id: target, kind: 'debug' }, body });
  const onJob = (fields = {}) => on(job.id, { attempt: 1, ...fields });
  const aimedAtOwner = {
    revokeToken: on(token.id),
    changeRole: on(newItem.ownerId, { role: 'owner' }),
    removeMember: on(newItem.ownerId),
    revokeInvitation: on(invitation.id),
    revokeRunner: on((await team.call(api.listRunners, {})).items[0].id),
    allowUnconfined: on((await team.call(api.listRunners, {})).items[0].id),
    forbidUnconfined: on((await team.call(api.listRunners, {})).items[0].id),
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
    getEditor: on(id),
    runInEditor: on(id, { code: 'taken()' }),
    getEditorRun: on(editorRun.id),
    cancelEditorRun: on(editorRun.id),
    makeReproducer: on(editorRun.id, { point: 0, should: 'throw' }),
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
  async function ownersData() {
    const lists = [api.listIssues, api.listProjects, api.listTokens, api.listAgents, api.listPlaybooks];
    const data = await Promise.all(lists.map((list) => team.call(list, {})));
    return JSON.parse(JSON.stringify(data, (key, value) => (MOVED_BY_THE_CLOCK.includes(key) ? undefined : value)));
  }
  return { owner, aimedAtOwner, ownersData };
}
