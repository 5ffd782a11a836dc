import { expect } from '@playwright/test';
import iconv from 'iconv-lite';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';
import { temporaryFolder } from '@/test/support/repository';
import { test } from './support/fixtures';
import { button, closeDialog, expectAccessible, field, region, RUNNER, status } from './support/page-parts';
import { addPager, createPager, pagesSource, REPORT, REPRODUCER } from './support/pager';

const file = (name: string, buffer: Buffer) => ({ name, mimeType: 'application/octet-stream', buffer });

test('a repository that cannot be read says why, and is read on a retry', async ({ page }) => {
  await page.goto('/projects/new');
  await field(page, 'Repository').fill('--bare');
  await button(page, 'Add project').click();
  await expect(field(page, 'Repository')).toHaveAccessibleDescription(/git would read as an option/);
  await expect(field(page, 'Repository')).toBeFocused();

  const path = `${temporaryFolder()}/later`;
  await field(page, 'Repository').fill(path);
  await button(page, 'Add project').click();
  await expect(page.getByRole('alert').filter({ hasText: path })).toBeVisible(RUNNER);

  createPager(path);
  await button(page, 'Try again').click();
  await expect(field(page, 'Test command')).toHaveValue(/npm/, RUNNER);
});

test('a mistyped project can be removed', async ({ page }) => {
  await page.goto('/projects/new');
  await field(page, 'Repository').fill(`${temporaryFolder()}/mistyped`);
  await button(page, 'Add project').click();
  await button(page, 'Remove mistyped').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page).toHaveURL(/\/projects$/);
  await expect(page.getByRole('link', { name: /mistyped/ })).toHaveCount(0);
});

test('a vague report and then a broken reproducer can each be corrected', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  await page.goto(`/issues/new?project=${projectId}`);
  await button(page, 'Submit report').click();
  await expect(field(page, 'Title')).toHaveAccessibleDescription('Title must not be empty.');
  await field(page, 'Title').fill('Broken');
  await field(page, 'Description').fill('It does not work');
  await page.getByRole('radio', { name: 'Guided' }).check();
  await button(page, 'Submit report').click();
  await expect(status(page)).toHaveText('Needs information');

  const next = region(page, 'Next step');
  await next.getByRole('button', { name: 'Correct the report' }).click();
  await field(page, 'Description').fill(REPORT.description);
  await closeDialog(page);
  await page.keyboard.press('e');
  await expect(field(page, 'Description')).toHaveValue(REPORT.description);
  await expectAccessible(page);
  await button(page, 'Save the report').click();
  await expect(region(page, 'The report')).toContainText('returns 2 instead of 3');

  async function giveReproducer(script: string) {
    await button(page, 'Actions').click();
    await page.getByRole('menuitem', { name: /^(Give a command or|Edit the) script/ }).click();
    await page.getByRole('radio', { name: 'A script' }).check();
    await field(page, 'Script').fill(script);
    await button(page, 'Run the reproducer').click();
  }
  await giveReproducer('#!/bin/sh\necho no such fixture\nexit 7\n');
  await expect(next).toContainText('It exited with 7', RUNNER);
  await expect(next.getByRole('button', { name: 'Edit the script' })).toBeVisible();
  await next.getByRole('button', { name: /\d runs?/ }).click();
  await expect(page.getByRole('log', { name: 'Output' })).toContainText('no such fixture');
  await closeDialog(page);

  await giveReproducer(REPRODUCER);
  await expect(region(page, 'Reproduction')).toContainText(/showed in (\d+) of \1 runs/, RUNNER);
});

test('a failing set-up shows its output, and works once the setting is corrected', async ({ page, team }) => {
  const { projectId } = await addPager(team.call, { setupCommand: 'echo no compiler here; exit 3' });
  const issue = await team.call(api.createIssue, {
    body: { projectId, ...REPORT, reproducer: REPRODUCER, lane: 'guided' },
  });
  await page.goto(`/issues/${issue.id}`);
  await expect(status(page)).toHaveText('Needs a person', RUNNER);
  await region(page, 'Next step')
    .getByRole('button', { name: /\d runs?/ })
    .click();
  await expect(page.getByRole('log', { name: 'Output' })).toContainText('no compiler here');
  await closeDialog(page);

  await page.getByRole('link', { name: 'Project settings' }).click();
  await button(page, 'Reset the set-up command').click();
  await button(page, 'Save settings').click();
  await expect(page.getByText('Saved.')).toBeVisible();
  await page.goBack();
  await button(page, 'Retry').click();
  await expect(region(page, 'Reproduction')).toContainText(/showed in (\d+) of \1 runs/, RUNNER);
});

test('a patch that is no diff, does not apply or changes CI says so; only the block can be waived', async ({
  page,
  team,
}) => {
  const { projectId, repository } = await addPager(team.call);
  const issue = await team.call(api.createIssue, {
    body: { projectId, ...REPORT, reproducer: REPRODUCER, lane: 'guided' },
  });
  await page.goto(`/issues/${issue.id}`);
  await expect(status(page)).toHaveText('Needs a person', RUNNER);

  async function supply(title: string, patch: Buffer) {
    await button(page, 'Actions').click();
    await page.getByRole('menuitem', { name: 'Supply a patch' }).click();
    await field(page, 'Title').fill(title);
    await page.getByLabel('Load a file').setInputFiles(file('fix.patch', patch));
    await expect(field(page, 'Patch')).not.toBeEmpty();
    await button(page, 'Prove this patch').click();
    return page.getByRole('article', { name: title });
  }
  const fix = { 'pages.js': pagesSource('ceil') };

  const stale = await supply('Stale', Buffer.from(repository.patchFor(fix).replace('floor', 'trunc')));
  await expect(stale).toContainText('Proof failed', RUNNER);
  await expect(stale).toContainText(/does not apply/);
  await expect(stale.getByRole('button', { name: /Approve|Waive/ })).toHaveCount(0);

  // As PowerShell saves the output of git diff.
  const withWorkflow = repository.patchFor({ ...fix, '.github/workflows/ci.yml': 'on: push\n' });
  const blocked = await supply('With a workflow', iconv.encode(withWorkflow.replaceAll('\n', '\r\n'), 'utf16'));
  await expect(blocked).toContainText('Proof failed', RUNNER);
  await blocked.getByRole('button', { name: 'Waive this block' }).click();
  await field(page, 'Reason').fill('We want this workflow.');
  await button(page, 'Waive').click();
  await expect(blocked).toContainText('Proof passed');
  await expect(blocked).toContainText('We want this workflow.');

  await supply('Prose', Buffer.from('Just round it up.'));
  await expect(field(page, 'Patch')).toHaveAccessibleDescription(/This is not a diff/);
});

test('files give the same text in any usual encoding, and the others are refused by name', async ({ page, team }) => {
  await addPager(team.call);
  await page.goto('/issues/new');
  await page.getByRole('radio', { name: 'A script' }).check();
  const load = (name: string, bytes: Buffer) => page.getByLabel('Load a file').setInputFiles(file(name, bytes));

  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'windows1252']) {
    const script = `echo “5 €” in ${encoding}\n`;
    await load('script.sh', iconv.encode(script, encoding, { addBOM: true }));
    await expect(field(page, 'Script')).toHaveValue(script);
  }
  await load('photo.png', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]));
  await expect(page.getByText('photo.png is not text')).toBeVisible();
  await expect(field(page, 'Script')).toHaveValue(/windows1252/);

  await page.getByLabel('Attach files').setInputFiles(file('dump.bin', Buffer.alloc(LIMITS.attachment + 1)));
  await expect(page.getByText('dump.bin was not attached: it is larger than the limit of 10 MB.')).toBeVisible();
});

test('a wrong link says that there is nothing there', async ({ page }) => {
  const pages = { [`/issues/${crypto.randomUUID()}`]: 'issue', '/projects/nonsense': 'project', '/nowhere': 'page' };
  for (const [path, what] of Object.entries(pages)) {
    await page.goto(path);
    await expect(page.getByText(`This ${what} does not exist`)).toBeVisible();
  }
});
