import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { startForge, TRIAGER } from '@/test/support/stand-ins/forge';
import { test } from './support/fixtures';
import { button, closeDialog, expectAccessible, field, link, select, sendDialog, status } from './support/page-parts';

test('a forge is connected, tested and heard from, and its issue is filed by its address', async ({ page, team }) => {
  const forge = await startForge('gitea');
  const { id: projectId } = await team.call(api.createProject, { body: { name: 'Forged', repoUrl: forge.gitUrl } });
  const dialog = page.getByRole('dialog');
  try {
    await page.goto('/settings/integrations');
    await button(page, 'Add an integration').click();
    await page.getByRole('radio', { name: 'Gitea or Forgejo' }).check();
    await select(page, 'Project').selectOption('Forged');
    await button(page, 'Save integration').click();
    await expect(dialog).toContainText('Token must not be empty.');
    await expectAccessible(page);
    await dialog.getByLabel('Token').fill(forge.token);
    await button(page, 'Save integration').click();
    await expect(dialog).toContainText('Copy the secret now');
    const [hookUrl, secret] = await dialog.locator('code').allTextContents();
    await closeDialog(page);
    await button(page, 'Test').click();
    await expect(page.getByRole('listitem', { name: 'acme/shop' })).toContainText('its account may push');

    await button(page, 'Deliveries').click();
    await forge.emit({ hookUrl, secret }, 'labelled', 1, 'inquest', TRIAGER);
    await expect(dialog).toContainText('answered 404');
    await expectAccessible(page);
    forge.addIssue();
    await button(page, 'Retry').click();
    await expect(dialog).toContainText('Nothing runs until a member accepts it.');

    await page.goto(`/issues/new?project=${projectId}`);
    const { url } = forge.addIssue({ title: 'The last page is missing' });
    await field(page, 'Title').fill(url);
    await button(page, 'File from its address').click();
    await dialog.getByRole('checkbox', { name: 'Start at once' }).uncheck();
    await sendDialog(page, 'File the issue');
    await expect(page.getByRole('heading', { name: 'The last page is missing' })).toBeVisible();
    await expect(status(page)).toHaveText('In triage');
    await expect(link(page, 'acme/shop#2')).toHaveAttribute('href', url);
  } finally {
    forge.stop();
  }
});
