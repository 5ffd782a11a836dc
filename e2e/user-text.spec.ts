import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { test } from './support/fixtures';
import { button, closeDialog, link, region, RUNNER } from './support/page-parts';
import { addPager, REPORT } from './support/pager';

const MARKUP = '<b data-from-user>bold</b> & "quotes"';

test('what people write stays text on every page, and fetches nothing', async ({ page, team }) => {
  const { projectId } = await addPager(team.call, { name: MARKUP });
  const picture = `${team.instance.url}/picture-from-a-report.png`;
  const issue = await team.call(api.createIssue, {
    body: {
      projectId,
      lane: 'guided',
      title: `${MARKUP} is shown wrong`,
      description: `${REPORT.description}\n\n${MARKUP}\n\n![screenshot](${picture}) [a script link](javascript:void(0))`,
      error: MARKUP,
      command: `echo '${MARKUP}'; exit 1`,
    },
  });
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));

  async function expectOnlyText() {
    await expect(page.getByText(MARKUP).locator('visible=true').first()).toBeVisible();
    await expect(page.locator('[data-from-user], main img, a[href^="javascript"]')).toHaveCount(0);
  }

  /** Once the page has loaded it has no second title, such as a default that came late. */
  async function expectOwnTitle() {
    await expect(page).toHaveTitle(`${issue.key} ${issue.title} · Inquest`);
    await expect(page.locator('title')).toHaveCount(1);
  }

  await page.goto(`/issues/${issue.id}`);
  await expect(region(page, 'The report').getByText(MARKUP)).toHaveCount(2, RUNNER);
  await expectOwnTitle();
  await expect(page.getByRole('link', { name: 'Image: screenshot' })).toHaveAttribute('href', picture);
  await button(page, 'Run 1: Bug present').click(RUNNER);
  await expect(page.getByRole('log', { name: 'Output' })).toContainText(MARKUP);
  await expectOnlyText();
  await closeDialog(page);

  await page.getByRole('link', { name: 'Reports' }).click();
  await expect(page.getByRole('article', { name: 'Debug report' })).toContainText(MARKUP);
  await expectOnlyText();
  await expectOwnTitle();
  await link(page, 'Projects').click();
  await expect(page).toHaveTitle('Projects · Inquest');

  for (const path of ['/', '/projects', `/projects/${projectId}`]) {
    await page.goto(path);
    await expectOnlyText();
  }
  expect(requested).not.toContain(picture);
});
