import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { test } from './support/fixtures';
import { button, expectAccessible, field, link, region } from './support/page-parts';
import { addPager, REPORT } from './support/pager';

const markdown = (name: string, text: string) => ({ name, mimeType: 'text/markdown', buffer: Buffer.from(text) });

test('a playbook is written with a preview of the issues that it matches, then edited', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  const title = 'The ledger drops a cent';
  await team.call(api.createIssue, { body: { projectId, ...REPORT, title, start: false } });
  const matches = region(page, 'Matching issues');

  await page.goto('/playbooks');
  await link(page, 'Write a playbook').click();
  await field(page, 'Title').fill('Money');
  await field(page, 'Text').fill('Count in **cents**.');
  await field(page, 'Keywords').fill('x'.repeat(201));
  await button(page, 'Save playbook').click();
  await expect(region(page, 'Triggers')).toContainText('Keywords is longer than the limit');
  await field(page, 'Keywords').fill('ledger\ninvoice');
  await expect(matches.getByRole('link')).toHaveText([new RegExp(title)]);
  await page.getByRole('checkbox', { name: 'Swift' }).check();
  await expect(matches).toContainText('Matches 0 of');
  await page.reload();
  await page.getByRole('checkbox', { name: 'Swift', checked: true }).click();
  await expect(matches).toContainText('Matches 1 of');
  await expectAccessible(page);
  await button(page, 'Save playbook').click();
  await expect(page.getByRole('article', { name: 'Money' })).toContainText('Count in cents.');

  await link(page, 'Edit').click();
  await field(page, 'Text').fill('Never use floats.');
  await button(page, 'Save playbook').click();
  await expect(page.getByRole('article', { name: 'Money' })).toContainText('Never use floats.');
  await expect(matches).toContainText('The report mentions “ledger” or “invoice”');
});

test('playbooks are imported, copied from a shipped one, and removed', async ({ page }) => {
  const own = region(page, 'Your team’s');
  await page.goto('/playbooks');
  await expect(own).toBeVisible();
  await page
    .getByLabel('Import')
    .setInputFiles([
      markdown('broken.md', '---\ntitle: Never closed\n'),
      markdown('queues.md', '---\ntitle: Queues\nkeywords: [retry]\n---\nJobs run twice.\n'),
    ]);
  await expect(own.getByRole('link', { name: /Queues/ })).toContainText('The report mentions “retry”');
  await expect(page.getByRole('alert').filter({ hasText: 'Not imported' })).toContainText('broken.md');
  await expectAccessible(page);

  await link(page, 'Races').click();
  await expect(page.getByRole('article', { name: 'Races' })).toBeVisible();
  await expectAccessible(page);
  await link(page, 'Make a copy').click();
  await expect(page.getByRole('checkbox', { name: 'Race', exact: true })).toBeChecked();
  await button(page, 'Save playbook').click();
  await button(page, 'Remove Races (copy)').click();
  await button(page, 'Remove').click();
  await expect(own).toContainText('Queues');
  await expect(own).not.toContainText('Races');
});
