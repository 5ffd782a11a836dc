import { expect, type Page } from '@playwright/test';
import { freePort } from '@/cli/ports';
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import { PROTOCOL, runnerApi } from '@/lib/contracts/runner-protocol';
import { startInstance } from '@/test/support/instance';
import { startMailbox } from '@/test/support/mailbox';
import { startOidc } from '@/test/support/providers';
import { ACCOUNT, createFirstAccount, signIn } from './support/account';
import { START_TIMEOUT_MS, watchfulTest, watchPolicy } from './support/fixtures';
import { button, expectAccessible, field, link, region, select } from './support/page-parts';

const linkIn = ({ text }) => /http\S+/.exec(text)[0];
const heading = (page: Page, name: string) => page.getByRole('heading', { name, exact: true });

/** One instance with mail and a provider, and no runner. `page` is its owner's, and `guest` is nobody's yet. */
const test = watchfulTest.extend<{ guest: Page }, { world }>({
  world: [
    async ({ browser }, use) => {
      const PORT = `${await freePort()}`;
      const [mailbox, oidc] = await Promise.all([startMailbox(), startOidc(`http://127.0.0.1:${PORT}`)]);
      const instance = await startInstance({ runner: false, env: { PORT, ...mailbox.env, ...oidc.env } });
      try {
        const page = await browser.newPage();
        await createFirstAccount(page, instance);
        const session = await page.context().storageState();
        await page.close();
        await use({
          instance,
          mailbox,
          oidc,
          session,
          call: connect({ url: instance.url, token: instance.adminToken }),
        });
      } finally {
        await Promise.all([instance.stop(), mailbox.stop(), oidc.stop()]);
      }
    },
    { scope: 'worker', timeout: START_TIMEOUT_MS },
  ],
  baseURL: ({ world }, use) => use(world.instance.url),
  storageState: ({ world }, use) => use(world.session),
  async guest({ browser }, use) {
    const context = await browser.newContext({ storageState: { cookies: [], origins: [] } });
    const violations = await watchPolicy(context);
    await use(await context.newPage());
    await context.close();
    expect(violations).toEqual([]);
  },
});

/** In the light on a laptop, and in the dark on a phone. */
async function expectSound(page: Page) {
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  // Colours that are still changing would be measured halfway.
  await page.addStyleTag({ content: '* { transition: none !important }' });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize({ width: 1440, height: 900 });
}

async function typeInto(page: Page, ...texts: string[]) {
  for (const [index, text] of texts.entries()) {
    await page.keyboard.insertText(text);
    await page.keyboard.press(index < texts.length - 1 ? 'Tab' : 'Enter');
  }
}

test('someone is invited by mail, and a new role and their removal reach their open page', async ({
  page,
  guest,
  world,
}) => {
  const [name, email] = ['<b>Test</b> Guest', 'guest@example.com'];
  await page.goto('/settings/team');
  await button(page, 'Invite').press('Enter');
  await expect(field(page, 'Email')).toBeFocused();
  await expect(page.getByRole('dialog')).toContainText('Leave it empty');
  await typeInto(page, email);
  await expect(region(page, 'Invitations')).toContainText(email);

  const invitation = linkIn(await world.mailbox.next(email));
  await guest.goto(invitation);
  await expectSound(guest);
  await field(guest, 'Your name').fill(name);
  await guest.getByLabel('Password').fill(ACCOUNT.password);
  await button(guest, 'Create account and join').click();
  await expect(heading(guest, 'Board')).toBeVisible();
  const report = guest.getByRole('banner').getByRole('link', { name: 'Report a bug' });
  await expect(report).toBeVisible();

  await select(page, `Role of ${name}`).selectOption('viewer');
  await button(page, 'Change role').click();
  await expect(report).toBeHidden();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectSound(page);

  await button(page, `Remove ${name}`).click();
  await button(page, 'Remove').click();
  await expect(heading(guest, 'You are not in a team')).toBeVisible();
  await expectSound(guest);
  await guest.goto(invitation);
  await expect(heading(guest, 'This invitation no longer works')).toBeVisible();
});

test('two tabs on two teams each write to their own', async ({ page, context, world }) => {
  await page.goto('/settings/team');
  const other = await context.newPage();
  await other.goto('/new-team');
  await field(other, 'Team name').fill('Second team');
  await button(other, 'Create team').click();
  const menu = other.getByRole('button', { name: /^Account/ });
  await expect(menu).toContainText('Second team');

  // With no click or key in the first tab, the browser's cookie still names the second team.
  await field(page, 'Team name').fill('First team');
  const { id } = (await (await other.request.get(api.getViewer.path)).json()).team;
  await context.addCookies([{ name: 'inquest-team', value: id, url: world.instance.url }]);
  await button(page, 'Rename').dispatchEvent('click');
  await expect(region(page, 'Name')).toContainText('Saved');
  expect((await world.call(api.getViewer, {})).team.name).toBe('First team');

  await menu.press('Enter');
  await expect(other.getByRole('menuitemradio', { name: /Second team/ })).toBeChecked();
  await other.getByRole('menuitemradio', { name: /First team/ }).press('Enter');
  await expect(menu).toContainText('First team');
});

test('an OIDC provider lets in only those who are invited', async ({ guest, world }) => {
  world.oidc.as({ sub: 'one', name: 'Test Colleague', email: 'colleague@example.com', email_verified: true });
  await guest.goto('/sign-in');
  await expect(button(guest, 'Sign in')).toBeEnabled();
  await button(guest, 'Continue with Example ID').click();
  await expect(guest.getByRole('main').getByRole('alert')).toContainText('sign-up is closed');
  await expectSound(guest);

  await guest.goto((await world.call(api.invite, { body: { role: 'member' } })).link);
  await expect(button(guest, 'Create account and join')).toBeEnabled();
  await button(guest, 'Continue with Example ID').click();
  await expect(heading(guest, 'Board')).toBeVisible();
  await guest.goto('/account');
  await expect(region(guest, 'Other ways to sign in')).toContainText('Connected');
  await expectSound(guest);
});

test('a scoped token works until it is revoked, and the audit log has both', async ({ page, world }) => {
  await page.goto('/settings/tokens');
  await button(page, 'New API token').click();
  await field(page, 'Name').fill('Nightly');
  await page.getByRole('checkbox', { name: 'Approve' }).press('Space');
  await button(page, 'Create token').click();
  const call = connect({
    url: world.instance.url,
    token: await page.getByRole('dialog').getByRole('code').innerText(),
  });
  await expect(call(api.getViewer, {})).resolves.toHaveProperty('team');
  await expect(call(api.listAudit, {})).rejects.toHaveProperty('code', 'forbidden');
  await button(page, 'Done').click();
  await expectSound(page);
  await button(page, 'Revoke Nightly').click();
  await button(page, 'Revoke').click();
  await expect(page.getByText('Nightly')).toHaveCount(0);
  await expect(call(api.getViewer, {})).rejects.toHaveProperty('code', 'unauthorized');

  await link(page, 'Audit log').click();
  const log = region(page, 'Audit log');
  await expect(log).toContainText('signed in with a password');
  await expectSound(page);
  await select(page, 'Show').selectOption('tokens');
  await expect(log.getByRole('listitem')).toHaveText([
    /revoked the token Nightly/,
    /made the token Nightly.*read, report, investigate(?!,)/,
  ]);
});

test('the operator opens sign-up', async ({ page, guest, world }) => {
  await page.goto('/settings/server');
  await page.getByRole('checkbox', { name: 'Open sign-up' }).check();
  await button(page, 'Save').click();
  await expect(region(page, 'Other teams')).toContainText('Saved');
  await expectSound(page);
  await guest.goto('/sign-up');
  await field(guest, 'Email').fill('founder@example.com');
  await button(guest, 'Send the link').click();
  await guest.goto(linkIn(await world.mailbox.next('founder@example.com')));
  await expectSound(guest);
  await field(guest, 'Your name').focus();
  await typeInto(guest, 'Test Founder', '', ACCOUNT.password, 'Founders');
  await expect(guest.getByRole('button', { name: /^Account/ })).toContainText('Founders');
});

test('a job waits, and says why, until a runner has its project’s label', async ({ page, context, world }) => {
  const project = await world.call(api.createProject, {
    body: { name: 'Renderer', repoUrl: 'https://git.invalid/renderer.git' },
  });
  const report = { title: 'The total is wrong', description: '`total([1, 2])` returns 4, but it should return 3.' };
  const issue = await world.call(api.createIssue, { body: { projectId: project.id, ...report } });
  const issuePage = await context.newPage();
  await issuePage.goto(`/issues/${issue.id}`);
  const next = region(issuePage, 'Next step');
  await expect(next).toContainText('No runner is online');

  await page.goto('/runners');
  await button(page, 'Change the labels of Renderer').click();
  await typeInto(page, 'GPU');
  await button(page, 'Add a runner').click();
  await typeInto(page, 'Build server', 'gpu');
  const command = await page.getByRole('dialog').getByRole('code').innerText();
  expect(command).toContain(`--url ${world.instance.url} --name 'Build server' --label gpu`);
  await button(page, 'Done').click();

  const call = connect({ url: world.instance.url, token: /inq_\w+/.exec(command)[0] });
  const runner = {
    name: 'Build server',
    version: '1',
    sandbox: 'unshare',
    protocol: PROTOCOL,
    unconfined: false,
    agents: [],
  };
  const claim = (labels) => call(runnerApi.claim, { body: { runner: { ...runner, labels }, waitSeconds: 0 } });
  expect((await claim([])).job).toBeNull();
  await expect(next).toContainText('No online runner has the label gpu');
  await expect(region(page, 'Queue')).toContainText('No online runner has the label gpu');
  await call(runnerApi.pause, { body: { runner: { ...runner, labels: ['gpu'] }, reason: 'disk_full' } });
  await expect(next).toContainText('The disk of the runner Build server is full');
  await expect(region(page, 'Machines')).toContainText('Disk full');
  await expect(page.getByText('The disk is full on Build server.')).toBeVisible();
  expect((await claim(['gpu'])).job).toHaveProperty('kind', 'inspect');
  await expect(region(page, 'Machines')).toContainText(/Online.*gpu.*Read the repository/);
  await expect(next).not.toContainText(/No online runner|is full/);
  await expectSound(page);

  const bare = { ...runner, labels: ['gpu'], sandbox: 'none', unconfined: false };
  expect((await call(runnerApi.claim, { body: { runner: bare, waitSeconds: 0 } })).job).toBeNull();
  await expect(next).toContainText('The runner Build server has no sandbox');
  await button(page, 'Allow without a sandbox').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Allow without a sandbox' }).click();
  await expect(region(page, 'Machines')).toContainText(`${ACCOUNT.name} allowed that`);
  await expect(next).not.toContainText('no sandbox');
  await expectSound(page);

  await button(page, 'Revoke Build server').click();
  await button(page, 'Revoke').click();
  await expect(region(page, 'Machines')).toContainText('No runner has connected');
  await expect(claim(['gpu'])).rejects.toHaveProperty('code', 'unauthorized');
});

test('a script that gets into a page does not run', async ({ browser, world }) => {
  const page = await browser.newPage();
  const violations = await watchPolicy(page.context());
  const policyOf = async () => (await page.goto('/reset-password')).headers()['content-security-policy'];
  const [first, second] = [await policyOf(), await policyOf()];
  expect(first).toMatch(/script-src 'nonce-[^']+' 'strict-dynamic';/);
  expect(second).not.toBe(first);
  await page.evaluate(
    (url) =>
      document.body.insertAdjacentHTML('beforeend', `<img src="${url}/icon.svg" onload="document.title = 'ran'">`),
    world.instance.url,
  );
  await expect.poll(() => violations).toEqual([expect.stringContaining('script-src')]);
  await expect(page).not.toHaveTitle('ran');
  await page.close();
});

// Last, since it ends the session that the others share.
test('a password is reset by mail, which signs every other browser out', async ({ page, guest, world }) => {
  await page.goto('/account');
  await guest.goto('/sign-in');
  await link(guest, 'Forgot your password?').click();
  await expect(heading(guest, 'Reset your password')).toBeVisible();
  await field(guest, 'Email').fill(ACCOUNT.email);
  await button(guest, 'Send the link').click();
  await guest.goto(linkIn(await world.mailbox.next(ACCOUNT.email, /Reset/)));
  await expectSound(guest);
  await guest.getByLabel('New password').fill('another long password');
  await button(guest, 'Save and sign in').click();
  await expect(heading(guest, 'Board')).toBeVisible();

  await expect(heading(page, 'Sign in')).toBeVisible();
  await signIn(page, 'another long password');
  await page.getByLabel('Current password').fill('another long password');
  await page.getByLabel('New password').fill(ACCOUNT.password);
  // The reply, which has the new cookie, is held back until the page has been refused for the old one.
  await page.route('**/account/password', async (route) => {
    const refused = page.waitForResponse((response) => response.status() === 401 && !response.url().includes('team='));
    const request = route.request();
    const { cookie = '', origin = '' } = await request.allHeaders();
    const headers = { ...request.headers(), cookie, origin };
    const reply = await fetch(request.url(), { method: 'PUT', headers, body: request.postData() });
    await refused;
    await route.fulfill({ status: reply.status, headers: Object.fromEntries(reply.headers), body: await reply.text() });
  });
  await button(page, 'Change password').click();
  await expect(region(page, 'Password')).toContainText('Your password is changed');
  await expect(heading(guest, 'Sign in')).toBeVisible();
});
