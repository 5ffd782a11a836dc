import { expect } from '@playwright/test';
import { addSmallProject, FIX_TITLE } from './support/cases';
import { test } from './support/fixtures';
import {
  button,
  expectAccessible,
  field,
  link,
  region,
  RUNNER,
  select,
  sendDialog,
  status,
} from './support/page-parts';
import { pagesSource } from './support/pager';

test('a fix proves a duplicate in its batch, is resolved by its merge, and is reopened as a regression', async ({
  page,
  team,
}) => {
  const { repository, projectId, file, supplyFix } = await addSmallProject(team.call, 'Watched');
  const issue = await file('guided');
  const twin = await file('guided', { title: 'The pager stops a page early', start: false });
  await supplyFix(issue.id);
  const settings = await page.context().newPage();
  await settings.goto(`/projects/${projectId}`);
  const fact = (name: string) => page.locator('dt', { hasText: name }).locator('+ dd');

  await test.step('make a batch, which starts what waits in triage', async () => {
    await page.goto('/batches');
    await link(page, 'Make a batch').click();
    await select(page, 'Project').selectOption('Watched');
    await field(page, 'Name').fill('Paging');
    await page.getByRole('checkbox', { name: twin.title }).check();
    await button(page, 'Make the batch').click();
    await expect(page.getByText('A batch needs at least two issues.')).toBeVisible();
    await page.getByRole('checkbox', { name: issue.title }).check();
    await button(page, 'Make the batch').click();
    await expect(page.getByRole('link', { name: twin.title })).toContainText('Review the findings', RUNNER);
    await expectAccessible(page);
  });

  await test.step('approve a fix, which turns the other reproducer green', async () => {
    await page.getByRole('link', { name: issue.title }).click();
    await page
      .getByRole('article', { name: FIX_TITLE })
      .getByRole('button', { name: 'Approve this fix' })
      .click(RUNNER);
    await sendDialog(page, 'Approve and push');
    await expect(status(page)).toHaveText('Fixed', RUNNER);
    await expect(fact('Duplicates')).toContainText(new RegExp(`${twin.key}.*Proven`), RUNNER);
    await link(page, 'Batch: Paging').click();
    await expect(page.getByRole('link', { name: twin.title })).toContainText(`The fix of ${issue.key}`);
    await page.goBack();
  });

  const branch = repository.git('branch', '--list', 'fix/*');

  await test.step('merge it', async () => {
    repository.git('merge', '--ff-only', branch);
    await button(settings, 'Check now').click();
    await expect(status(page)).toHaveText('Resolved', RUNNER);
    const merged = repository.git('rev-parse', 'HEAD').slice(0, 7);
    await expect(fact('Fixed by')).toContainText(merged);
    await expect(region(settings, 'Watch')).toContainText(merged);
  });

  await test.step('break it again, and bury the commit', async () => {
    repository.commit('Speed the pager up', { 'pages.js': pagesSource('trunc') });
    repository.commit('Add a README', { 'README.md': '# Pager\n' });
    await button(settings, 'Check now').click();
    const notice = page.getByRole('alert').filter({ hasText: 'Regression' });
    await expect(notice).toContainText('“Speed the pager up”', RUNNER);
    await expect(notice).toContainText(branch);
    await expect(status(page)).toHaveText(/Investigating|Needs a person/);
    await expectAccessible(page);
    await link(page, 'Open its incident').click();
    await expect(page).toHaveURL(/\/incidents\//);
    await expect(page.getByRole('main')).toContainText(issue.title);
  });
});
