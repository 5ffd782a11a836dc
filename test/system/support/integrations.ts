import { vi } from 'vitest';
import { api } from '@/lib/contracts/api';
import { Delivery, IntegrationWithSecret } from '@/lib/contracts/integration';
import { startForge } from '../../support/stand-ins/forge';
import { protocolClient } from './protocol-client';
import { newTeam } from './team';

/** Adds an integration, and gives it with the ways to read its log. */
export async function integrate(team, body) {
  const made = IntegrationWithSecret.parse(await team.call(api.createIntegration, { body }));
  const params = { id: made.id };
  const log = async () => (await team.call(api.listDeliveries, { params })).items.map((item) => Delivery.parse(item));
  const isBusy = ({ state, nextAttemptAt }) => state === 'pending' && !nextAttemptAt;
  /** The log, newest first, once nothing in it passes the test. */
  const without = async (test) => {
    let items;
    // Not expect.poll, which loses track of tests that run at once.
    await vi.waitUntil(async () => !(items = await log()).some(test), { timeout: 120_000, interval: 100 });
    return items;
  };
  return {
    ...made,
    params,
    log,
    /** Each delivery has ended, or waits out its back-off. */
    rested: () => without(isBusy),
    drained: () => without(({ state }) => state === 'pending'),
    test: () => team.call(api.testIntegration, { params }),
    retry: ({ id }) => team.call(api.retryDelivery, { params: { ...params, deliveryId: id } }),
  };
}

export const connectForge = (team, project, { kind, url, repository, token }) =>
  integrate(team, { kind, projectId: project.id, baseUrl: url, repository, token });

/** A new team with a project, and a runner that is played by hand. */
export async function teamWithProject(fields = {}) {
  const team = await newTeam();
  const runner = await protocolClient(team);
  const project = await team.addProject('https://git.invalid/acme/shop.git', {
    ...fields,
    rules: { watchMinutes: 0, ...fields.rules },
  });
  const inspection = {
    branch: 'main',
    head: 'a'.repeat(40),
    languages: [],
    testRunner: null,
    commands: {},
  };
  await (await runner.take('inspect')).finish({ type: 'inspected', inspection });
  return { team, runner, project };
}

/** The same, connected to a stand-in for a forge. */
export async function teamWithForge(kind, onTestFinished, fields = {}) {
  const [made, forge] = await Promise.all([teamWithProject(fields), startForge(kind)]);
  onTestFinished(forge.stop);
  const paste = (url, more = {}) =>
    made.team.call(api.fileFromUrl, { body: { projectId: made.project.id, url, ...more } });
  return { ...made, forge, paste, integration: await connectForge(made.team, made.project, forge) };
}
