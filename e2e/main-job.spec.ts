import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import type { Instance } from '@/test/support/instance';
import { ACCOUNT, createFirstAccount, signIn } from './support/account';
import { startWithoutTeam, watchfulTest as test } from './support/fixtures';
import { button, closeDialog, expectAccessible, field, region, RUNNER, status } from './support/page-parts';
import { createPager, CULPRIT, pagesSource, pagesTest, REPORT, REPRODUCER } from './support/pager';

let instance: Instance;
test.beforeAll(async () => {
  instance = await startWithoutTeam();
});
test.afterAll(() => instance?.stop());

test('a bug goes from the form to an approved, proven fix branch', async ({ page }) => {
  const repository = createPager();
  const link = (name: string) => page.getByRole('link', { name, exact: true });
  const dialog = page.getByRole('dialog');
  const mine = page.getByRole('article', { name: /Round the page count up/ });

  await test.step('make the first account, sign out, and sign in to the wanted page', async () => {
    await createFirstAccount(page, instance);
    await expect(button(page, 'Try a sample bug')).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Account' }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await expect(page).toHaveURL(/\/sign-in$/);

    await page.goto(`${instance.url}/projects`);
    await signIn(page, 'not the password');
    await expect(page.getByText('do not match an account')).toBeVisible();
    await expectAccessible(page);
    await signIn(page);
    await expect(page).toHaveURL(/\/projects$/);
  });

  await test.step('add a project, and edit a detected command', async () => {
    await link('Add a project').click();
    await field(page, 'Repository').fill(repository.path);
    await field(page, 'Name').fill('Pager');
    await button(page, 'Add project').click();
    await expect(field(page, 'Test command')).toHaveValue(/npm/, RUNNER);
    await expect(region(page, 'Commands')).toContainText('Detected');

    await field(page, 'Test command').fill('node --test');
    await button(page, 'Save settings').click();
    await expect(page.getByText('Saved.')).toBeVisible();
    await page.reload();
    await expect(field(page, 'Test command')).toHaveValue('node --test');
    await expectAccessible(page);
  });

  await test.step('submit a bug, whose draft survives a reload', async () => {
    await link('Report a bug').click();
    await field(page, 'Title').fill(REPORT.title);
    await field(page, 'Description').fill(REPORT.description);
    await page.getByRole('radio', { name: 'A script' }).check();
    await field(page, 'Script').fill(REPRODUCER);
    await page.getByRole('radio', { name: 'Guided' }).check();
    await page.reload();
    await expect(field(page, 'Script')).toHaveValue(REPRODUCER);
    await expectAccessible(page);
    await page
      .getByLabel('Attach files')
      .setInputFiles({ name: 'server.log', mimeType: 'text/plain', buffer: Buffer.from('page 3: 404') });
    await page.getByLabel('Start at once').uncheck();
    await button(page, 'Submit report').click();
    await expect(status(page)).toHaveText('In triage');
    await expect(link('server.log')).toBeVisible();
  });

  await test.step('see it move across the board without a reload', async () => {
    const board = await page.context().newPage();
    await board.goto(instance.url);
    await expect(region(board, 'Triage')).toContainText(REPORT.title);
    await button(page, 'Start the investigation').click();
    await expect(region(board, 'Needs a person')).toContainText(REPORT.title, RUNNER);
    await button(page, 'Continue').click();
    await expect(region(page, 'Diagnosis')).toBeVisible(RUNNER);
    await button(page, 'Continue').click();
    await expect(region(board, 'Awaiting approval')).toContainText(REPORT.title, RUNNER);
    await expectAccessible(board);
    await board.close();
  });

  await test.step('read the verdicts and the runs behind them', async () => {
    await expect(region(page, 'Reproduction')).toContainText(/showed in (\d+) of \1 runs/);
    await button(page, 'Run 1: Bug present').click();
    await expect(dialog).toContainText('Exit code 1');
    await expect(dialog.getByRole('log', { name: 'Output' })).toContainText('pages: 2');
    await expectAccessible(page);
    await closeDialog(page);
    await expect(button(page, 'Run 1: Bug present')).toBeFocused();

    await expect(page.getByRole('definition').filter({ hasText: CULPRIT }).first()).toBeVisible();
    await expect(page.getByRole('button', { name: CULPRIT }).filter({ hasText: 'First bad' })).toBeVisible();
    await region(page, 'Hypotheses').getByRole('button', { name: 'Confirmed' }).first().click();
    await expect(dialog.getByRole('tablist')).toContainText('Bug absent');
    await closeDialog(page);
  });

  await test.step('supply a patch, which gets the same proof', async () => {
    const patch = repository.patchFor({
      'pages.js': pagesSource('ceil'),
      'test/last-page.test.js': pagesTest('counts a page that is not full', 25, 3),
    });
    await button(page, 'Supply a patch').click();
    await field(page, 'Title').fill('Round the page count up');
    await field(page, 'Patch').fill(patch);
    await button(page, 'Prove this patch').click();
    await expect(mine).toContainText('Proof passed', RUNNER);
    await expect(mine.getByRole('group', { name: 'Changes to pages.js' })).toContainText('Math.ceil');
    await mine
      .getByRole('list', { name: 'Proof' })
      .getByRole('button', { name: /reproducer/i })
      .first()
      .click();
    await expect(dialog.getByRole('tab').first()).toBeVisible();
    await closeDialog(page);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectAccessible(page);
  });

  await test.step('take its proof away as a bundle', async () => {
    await mine.getByRole('button', { name: 'Bundle' }).click();
    await expect(dialog).toContainText('inquest verify PAGER-1.proof.json');
    await expectAccessible(page);
    const saved = page.waitForEvent('download');
    await button(page, 'Download PAGER-1.proof.json').click();
    expect(JSON.parse(await readFile(await (await saved).path(), 'utf8')).patch).toContain('Math.ceil');
    await closeDialog(page);
  });

  await test.step('approve it, and find the branch, the reports and the incident', async () => {
    expect(repository.git('branch', '--list', 'fix/*')).toBe('');
    await mine.getByRole('button', { name: 'Approve this fix' }).click();
    await button(page, 'Approve and push').click();
    await expect(status(page)).toHaveText('Fixed', RUNNER);
    const branch = repository.git('branch', '--list', 'fix/*');
    await expect(page.getByText(branch, { exact: true }).first()).toBeVisible();
    expect(repository.git('rev-list', '--count', `main..${branch}`)).toBe('1');
    expect(repository.git('show', `${branch}:test/last-page.test.js`)).toContain('not full');

    await link('Trail').click();
    await expect(region(page, 'Trail')).toContainText(ACCOUNT.name);
    await expectAccessible(page);
    await link('Reports').click();
    await expect(page.getByRole('article', { name: 'Debug report' })).toContainText(CULPRIT);
    await expectAccessible(page);
    const [download] = await Promise.all([page.waitForEvent('download'), link('Download Markdown').click()]);
    expect(download.suggestedFilename()).toMatch(/debug.*\.md$/);
    expect(await readFile(await download.path(), 'utf8')).toContain(REPORT.title);

    await link('Incidents').click();
    await expect(page.getByRole('link', { name: REPORT.title })).toContainText(branch);
    await expectAccessible(page);
    await page.getByRole('searchbox').fill('zeppelin');
    await expect(page.getByText('No incident matches')).toBeVisible();
    await expect(page).toHaveURL(/q=zeppelin/);
  });
});
