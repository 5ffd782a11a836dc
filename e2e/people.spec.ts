import { expect } from '@playwright/test';
import { ACCOUNT } from './support/account';
import { addSmallProject, FIX, FIX_TITLE } from './support/cases';
import { test } from './support/fixtures';
import {
  button,
  chooseAction,
  expectAccessible,
  field,
  link,
  region,
  RUNNER,
  select,
  sendDialog,
  status,
} from './support/page-parts';

test('people assess, discuss, experiment, offer a branch and turn it down', async ({ page, team }) => {
  const { repository, projectId, file } = await addSmallProject(team.call, 'People');
  const issue = await file('diagnose');
  const unseen = await file('guided', { title: 'The pager skips a page', reproducer: '#!/bin/sh\nexit 0\n' });
  const experiment = repository.patchFor({ 'pages.js': FIX['pages.js'] });
  repository.git('switch', '--quiet', '--create', 'round-up');
  repository.commit(FIX_TITLE, FIX);
  repository.git('switch', '--quiet', 'main');

  await test.step('require a second person', async () => {
    await page.goto(`/projects/${projectId}`);
    await page.getByLabel('Require a second person').check();
    await page.getByText('The method’s numbers').click();
    await field(page, 'Failed fixes').fill('0');
    await page.getByText('The method’s numbers').click();
    await button(page, 'Save settings').click();
    await expect(page.getByText('Failed fixes must be at least 1.')).toBeVisible();
    await field(page, 'Failed fixes').fill('');
    await button(page, 'Save settings').click();
    await expect(page.getByText('Saved.')).toBeVisible();
  });

  await test.step('correct the risk, and add evidence', async () => {
    await page.goto(issue.path);
    await select(page, 'User impact').selectOption('10');
    await expect(region(page, 'Assessment')).toContainText('5.8 of 10');
    await expect(page.getByText('High severity')).toBeVisible();
    await button(page, 'Take back the correction of user impact').click();
    await expect(page.getByText('Medium severity')).toBeVisible();

    await field(page, 'Comment').fill('Page 3 gives a **404** <img src=x>');
    await page.getByText('Point at a line').click();
    await field(page, 'File').fill('pages.js');
    await field(page, 'Line').fill('2');
    await page
      .getByLabel('Attach files')
      .setInputFiles({ name: 'server.log', mimeType: 'text/plain', buffer: Buffer.from('404') });
    await page.getByLabel('This is evidence').check();
    await button(page, 'Add the evidence').click();
    const note = region(page, 'Discussion').getByRole('listitem').filter({ hasText: 'pages.js:2' });
    await expect(note).toContainText('Page 3 gives a 404 <img src=x>');
    await expect(link(page, 'server.log')).toBeVisible();
  });

  await test.step('have a hypothesis tested, and write the whys', async () => {
    await expect(region(page, 'Diagnosis')).toBeVisible(RUNNER);
    await button(page, 'Add a hypothesis').click();
    await sendDialog(page, 'Run the experiment', { Claim: 'The division is rounded down.', Patch: experiment });
    await expect(region(page, 'Diagnosis')).toContainText(/is rounded down.*Confirmed by an experiment/, RUNNER);
    await expect(region(page, 'Hypotheses')).toContainText(`Stated by ${ACCOUNT.name}`);
    await button(page, 'Write it').click();
    await sendDialog(page, 'Save the write-up', {
      Why: 'Why is a page lost?',
      Because: 'Only full pages were tested.',
    });
    await expect(region(page, 'Write-up')).toContainText('Only full pages were tested.');
  });

  await test.step('offer a branch, mistyped at first, and reject it', async () => {
    await chooseAction(page, 'Offer a branch');
    await sendDialog(page, 'Prove this branch', { Branch: 'round-op', Title: FIX_TITLE });
    const notice = page.getByRole('status').filter({ hasText: 'The branch could not be read' });
    await notice.getByRole('button', { name: 'Offer a branch' }).click(RUNNER);
    await expect(field(page, 'Title')).toHaveValue(FIX_TITLE);
    await sendDialog(page, 'Prove this branch', { Branch: 'round-up' });
    await expect(page.getByRole('article')).toContainText('someone else must approve your patch', RUNNER);
    await expect(button(page, 'Approve this fix')).toBeHidden();
    await button(page, 'Other choices').click();
    await page.getByRole('menuitem', { name: 'Reject' }).click();
    await sendDialog(page, 'Reject', { Reason: 'The callers round already.' });
    await expect(page.getByRole('list', { name: 'Turned down' })).toContainText('The callers round already.');
    await expect(page.getByRole('article')).toBeHidden();
    await expectAccessible(page);
  });

  await test.step('ask about a bug that did not show, go on without a reproducer, and close it', async () => {
    await page.goto(unseen.path);
    await expect(page.getByRole('list', { name: 'What was tried' })).toContainText('A reproducer', RUNNER);
    await button(page, 'Ask the reporter').click();
    await sendDialog(page, 'Ask', { Question: 'How many results were there?' });
    await expect(field(page, 'Your answer')).toBeVisible();
    await button(page, 'Declare forensic mode').click();
    await sendDialog(page, 'Go on without a reproducer', { Reason: 'It needs the production data.' });
    await expect(page.getByRole('status').filter({ hasText: 'Forensic mode' })).toContainText('the production data');
    await chooseAction(page, 'Close as a duplicate');
    await sendDialog(page, 'Close as a duplicate', { 'Key of the original': issue.key });
    await expect(status(page)).toHaveText('Closed');
    await expect(link(page, `${issue.key} ${issue.title}`)).toBeVisible();
  });
});
