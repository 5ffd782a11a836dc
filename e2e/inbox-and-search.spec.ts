import { expect } from '@playwright/test';
import { button, field, link, region, sendDialog, status } from './support/page-parts';
import { expectSound, MARKUP, pick, press, result, test } from './support/triage';

test('an assignment and a mention reach a teammate’s inbox', async ({ page, project, teammate }) => {
  const issue = await project.file(`${MARKUP} for you`);
  const inbox = teammate.page;
  await Promise.all([page.goto(`/issues/${issue.id}`), inbox.goto('/inbox')]);
  await expect(button(page, 'Unassigned')).toBeVisible();
  await press(page, 'a');
  await pick(page, teammate.name);
  await expect(button(page, `Assigned to ${teammate.name}`)).toBeVisible();

  await field(page, 'Comment').fill(`${MARKUP} @${teammate.name.slice(-2)}`);
  await expect(page.getByRole('option', { name: teammate.name })).toBeVisible();
  await press(page, 'Enter');
  await expect(field(page, 'Comment')).toHaveValue(`${MARKUP} @${teammate.name} `);
  await press(page, 'ControlOrMeta+Enter');

  // Issues of other tests may notify the whole team meanwhile.
  await expect(inbox.getByRole('link', { name: /^Inbox \d+ unread$/ })).toBeVisible();
  await expect(region(inbox, 'Mentions')).toContainText(`Test Owner mentioned you: ${MARKUP}`);
  await expectSound(inbox);
  await region(inbox, 'Assignments').getByRole('link').focus();
  await press(inbox, 'd');
  await sendDialog(inbox, 'Defer', { Reason: 'Next week' });
  await expect(result(inbox)).toHaveText(`Deferred ${issue.key}`);
  await expect(region(inbox, 'Assignments')).toBeHidden();

  await button(inbox, 'Preferences').click();
  await inbox.getByLabel('Mentions in the app').uncheck();
  await expectSound(inbox);
  await inbox.getByRole('button', { name: 'Notifications' }).click();
  const ours = inbox.getByRole('listitem').filter({ hasText: issue.title });
  await expect(ours.getByRole('img', { name: 'Unread' })).toHaveCount(2);
  await link(inbox, issue.title).first().click();
  await expect(status(inbox)).toHaveText('Deferred');
  await inbox.goBack();
  await expect(ours).toHaveCount(2);
  await expect(ours.getByRole('img', { name: 'Unread' })).toHaveCount(0);
});

test('search forgives a typo and another spelling, and the palette opens a key', async ({ page, project }) => {
  const issue = await project.file(`${MARKUP} breaks`, { error: `${MARKUP} in render_quarter_ledger()` });
  await page.goto('/search?q=renderQuaterLedger');
  const results = page.getByRole('list', { name: 'Results' });
  await expect(results.locator('mark')).toHaveText(['render_quarter_ledger']);
  await expect(results).toContainText(`${MARKUP} in render`);
  await expect(page.getByText('in place of “renderQuaterLedger”')).toBeVisible();
  await expectSound(page);

  await press(page, 'ControlOrMeta+k');
  await page.keyboard.type(issue.key.toLowerCase());
  await press(page, 'Enter');
  await expect(status(page)).toHaveText('In triage');
  await press(page, 'n');
  await sendDialog(page, 'Close the issue', { Reason: 'It is meant so' });
  await expect(status(page)).toHaveText('Closed');
  await press(page, 'ControlOrMeta+k');
  await pick(page, 'Bring it back');
  await expect(status(page)).toHaveText('In triage');
});
