import { beforeAll, describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { MARK, ownerOfEverything } from './support/owner';
import { protocolClient, queuedIssue } from './support/protocol-client';
import { newTeam, teamWith } from './support/team';

const ENDPOINTS = Object.entries({ ...api, ...runnerApi }).filter(([, { permission }]) => permission !== 'public');

let owner, stranger, strangersRunner, aimedAtOwner, ownersData;

beforeAll(async () => {
  ({ owner, aimedAtOwner, ownersData } = await ownerOfEverything());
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
  'pause',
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
