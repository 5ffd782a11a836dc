import { expect, inject, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { inquestIn } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { startWebhookReceiver } from '../support/stand-ins/receivers';
import { LONGER_PATCH } from './support/history';
import { integrate, teamWithProject } from './support/integrations';
import { DIAGNOSIS } from './support/protocol-client';

const LOSS = 'It removes the check for a missing quantity.';
const STOPGAP = { title: 'Undo 1 line', approach: '', patch: LONGER_PATCH, pros: [], cons: [], changes: [] };

it('says what a stopgap loses wherever it is shown', async () => {
  const [{ team, runner, project }, receiver] = await Promise.all([teamWithProject(), startWebhookReceiver()]);
  onTestFinished(receiver.stop);
  const webhook = await integrate(team, {
    kind: 'webhook',
    name: 'News',
    url: receiver.url,
    topics: ['approvals', 'incidents'],
  });
  receiver.secret = webhook.secret;
  const { id, key } = await team.file(project);
  await runner.reproduce();
  await (await runner.take('diagnose')).finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
  const proposals = [{ ...STOPGAP, support: null, stopgap: LOSS }];
  await (await runner.take('propose')).finish({ type: 'proposed', proposals, tried: 'One undo passed.' });
  await runner.prove();

  const inquest = inquestIn(scratchFolder({}), { INQUEST_URL: inject('instance').url, INQUEST_API_TOKEN: team.token });
  const said = expect.stringMatching(new RegExp(`stopgap[^]*${LOSS}`, 'i'));
  expect((await inquest(['show', key])).stdout).toEqual(said);
  expect((await inquest(['approve', key])).stdout).toEqual(said);
  await inquest(['bundle', key, '--output', 'proof.json']);
  expect((await inquest(['verify', '--show', 'proof.json'])).stdout).toEqual(said);

  const ship = await runner.take('ship');
  expect(ship.message).toMatch(new RegExp(`^Stopgap for ${key}[^]*\nStopgap: ${LOSS}`));
  await ship.finish({ type: 'shipped', branch: 'fix/totals', commit: 'b'.repeat(40) });
  for (const kind of ['pull-request', 'debug', 'incident'])
    expect(await team.call(api.getReport, { params: { id, kind } }), kind).toEqual(said);
  const [solution] = (await team.call(api.listSolutions, {})).items;
  expect(await team.call(api.getSolution, { params: { id: solution.id } })).toMatchObject({
    title: 'Stopgap: Undo 1 line',
    approach: said,
  });

  await webhook.drained();
  const details = Object.fromEntries(receiver.messages.map(({ type, data }) => [type, data.detail]));
  expect(details).toMatchObject({
    'approval.requested': expect.stringContaining(LOSS),
    'approval.granted': said,
    'incident.resolved': said,
  });
});
