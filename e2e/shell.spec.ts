import { expect, type Page } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { test } from './support/fixtures';
import { button, expectAccessible, field, region, RUNNER, status } from './support/page-parts';
import { addPager, REPORT } from './support/pager';

/** The clock runs on afterwards, so a poll that this misses only comes later. */
const skipToNextPoll = (page: Page) => page.clock.fastForward(15_000);

test('a running phase streams its log in colour, and can be cancelled', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  const command = String.raw`while :; do printf '\033[31mtick\033[0m %s\n' $((n += 1)); sleep 0.2; done`;
  const issue = await team.call(api.createIssue, { body: { projectId, ...REPORT, command } });
  await page.goto(`/issues/${issue.id}`);
  const log = region(page, 'Live log').getByRole('log');
  await expect(log.getByText('tick', { exact: true }).first()).toHaveClass(/text-bad/, RUNNER);
  const seen = await log.innerText();
  await expect.poll(async () => (await log.innerText()).length).toBeGreaterThan(seen.length);

  await button(page, 'Cancel the work').click();
  await expect(region(page, 'Next step')).toContainText('The work was cancelled');
  await expect(region(page, 'Live log')).toBeHidden();
});

test('without the live stream the page says so and polls, until the stream is back', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  await page.clock.install();
  await page.route(`**${api.watch.path}*`, (route) => route.fulfill({ status: 503 }));
  await page.goto(`/?project=${projectId}`);
  await expect(page.getByText('Live updates are off.')).toBeVisible();
  await expect(page.getByText('No issue matches')).toBeVisible();

  await team.call(api.createIssue, { body: { projectId, ...REPORT, start: false } });
  await skipToNextPoll(page);
  await expect(region(page, 'Triage')).toContainText(REPORT.title);
  await page.unrouteAll();
  await skipToNextPoll(page);
  await expect(page.getByText('Live updates are off.')).toBeHidden();
});

test('a page that cannot load says why, and recovers', async ({ page }) => {
  await page.clock.install();
  await page.route(`**${api.listRunners.path}`, (route) => route.abort());
  await page.goto('/runners');
  await expect(region(page, 'Machines')).toContainText('The server could not be reached');
  await expect(button(page, 'Try again')).toBeVisible();
  await page.unrouteAll();
  await skipToNextPoll(page);
  await expect(region(page, 'Machines')).toContainText('Online', RUNNER);
});

test('an issue can be found, deferred and found again by keyboard', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  const title = 'The biennial export loses its last page';
  await team.call(api.createIssue, { body: { projectId, ...REPORT, title, start: false } });
  await page.goto('/');
  await expect(region(page, 'Triage')).toContainText(title);
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('biennial');
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText([new RegExp(title)]);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(status(page)).toHaveText('In triage');

  await page.keyboard.press('d');
  await expect(field(page, 'Reason')).toBeFocused();
  await page.keyboard.type('After the release');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(region(page, 'Next step')).toContainText('After the release');
  await page.goto('/?view=aside&q=biennial');
  await expect(region(page, 'Deferred')).toContainText(title);
});

test('the chosen theme is in the first HTML, and pages fit a phone', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  const description = `${REPORT.description}\n\n${'long'.repeat(200)}`;
  const issue = await team.call(api.createIssue, {
    body: { projectId, title: 'long'.repeat(70), description, start: false },
  });
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto('/');
  await expect(region(page, 'Triage')).toBeVisible();
  await page.getByRole('button', { name: 'Account' }).click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  expect(await (await page.request.get('/')).text()).toContain('data-theme="dark"');

  const landmarks = {
    '/': 'Triage',
    [`/issues/${issue.id}`]: 'The report',
    '/issues/new': 'Context',
    [`/projects/${projectId}`]: 'Limits',
    '/settings': 'Coding agents',
    '/playbooks/new': 'Triggers',
  };
  for (const [path, landmark] of Object.entries(landmarks)) {
    await page.goto(path);
    await expect(region(page, landmark)).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
  }
});
