import { test as base, expect, type BrowserContext } from '@playwright/test';
import { mkdtemp, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { connect, type Call } from '@/lib/contracts/call';
import { startInstance, type Instance } from '@/test/support/instance';
import { createFirstAccount } from './account';

/** The first start may have to build the app. */
export const START_TIMEOUT_MS = 900_000;

/** Its runner looks for agents in an empty folder, so that no test can start one that the developer has installed. */
export async function startWithoutTeam(runner = true): Promise<Instance> {
  const noAgents = await mkdtemp(path.join(tmpdir(), 'inquest-no-agents-'));
  // That leaves the `api` kind with a scripted model, which is safe to run on a machine with no sandbox.
  const env = { INQUEST_ADMIN_TOKEN: '', INQUEST_AGENT_PATH: noAgents, INQUEST_UNSANDBOXED_AGENTS: '1' };
  const instance = await startInstance({ env, runner });
  return { ...instance, stop: () => instance.stop().then(() => rmdir(noAgents)) };
}

/** Gathers what the Content-Security-Policy refuses in any page of a browser, also where the page catches it. */
export async function watchPolicy(context: BrowserContext): Promise<string[]> {
  const violations: string[] = [];
  context.on('console', (message) => /^Policy violation/.test(message.text()) && violations.push(message.text()));
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI, sourceFile }) =>
      console.error(`Policy violation: ${effectiveDirective} refused ${blockedURI} in ${sourceFile}`),
    ),
  );
  return violations;
}

/** Fails a test whose pages threw or broke the policy, whatever it went on to assert. */
export const watchfulTest = base.extend({
  async context({ context }, use) {
    const violations = await watchPolicy(context);
    await use(context);
    expect(violations).toEqual([]);
  },
  async page({ page }, use) {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },
});

interface Team {
  instance: Instance;
  session: Awaited<ReturnType<BrowserContext['storageState']>>;
  call: Call;
}

/** Tests that begin signed in. They share one real instance and its runner, and each brings its own project. */
export const test = watchfulTest.extend<object, { team: Team }>({
  team: [
    async ({ browser }, use) => {
      const instance = await startWithoutTeam();
      try {
        const page = await browser.newPage();
        await createFirstAccount(page, instance);
        const made = await page.request.post(`${instance.url}/api/v1/tokens`, {
          data: { name: 'Tests', kind: 'api' },
          headers: { origin: instance.url },
        });
        const call = connect({ url: instance.url, token: (await made.json()).secret });
        const session = await page.context().storageState();
        await page.close();
        await use({ instance, session, call });
      } finally {
        await instance.stop();
      }
    },
    { scope: 'worker', timeout: START_TIMEOUT_MS },
  ],
  baseURL: ({ team }, use) => use(team.instance.url),
  storageState: ({ team }, use) => use(team.session),
});
