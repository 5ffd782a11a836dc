import { expect, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { api } from '@/lib/contracts/api';
import { addSmallProject, FIX_TITLE } from './support/cases';
import { test } from './support/fixtures';
import { button, expectAccessible, field, link, region, RUNNER, select, status } from './support/page-parts';
import { CULPRIT, REPORT } from './support/pager';

async function edit(page: Page, section: string, text: string) {
  await button(page, `Edit ${section}`).click();
  await field(page, section).fill(text);
}

async function save(page: Page) {
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.', { exact: true })).toBeVisible();
}

test('a fixed bug leaves a postmortem that two people write at once, and advice for the next report', async ({
  browser,
  page,
  team: { call },
}) => {
  const { projectId, file, supplyFix } = await addSmallProject(call, 'History');
  const filed = await file('diagnose');
  const params = { id: filed.id };
  const reaches = (wanted: string) =>
    expect
      .poll(async () => (await call(api.getIssue, { params })).status, { ...RUNNER, intervals: [200] })
      .toBe(wanted);
  await reaches('needs_human');
  const option = await supplyFix(filed.id);

  await test.step('start it from the real timeline', async () => {
    await page.goto(`/incidents?project=${projectId}`);
    await page.getByRole('link', { name: REPORT.title }).click();
    await expect(page.getByRole('article', { name: 'Incident report' })).toContainText(CULPRIT);
    await expectAccessible(page);
    await button(page, 'Start the postmortem').click();
    await expect(page.getByRole('article', { name: 'Postmortem' })).toContainText(
      new RegExp(`${CULPRIT}.*Filed the report.*Locked the diagnosis`, 's'),
    );
    await reaches('awaiting_approval');
    await call(api.approve, { params, body: { optionId: option.id } });
  });

  const postmortem = page.getByRole('article', { name: 'Postmortem' });

  await test.step('two people edit at once, and both keep their work', async () => {
    const other = await browser.newPage();
    await other.goto(page.url());
    await edit(page, 'Lessons', 'Test the last page.');
    await edit(page, 'Summary', 'Results were cut short.');
    await edit(other, 'Lessons', 'Review arithmetic.');
    await edit(other, 'Summary', 'A page was lost.');
    await edit(other, 'Impact', 'Five results of 25.');
    await save(other);
    await other.close();

    await expect(postmortem).toContainText('Five results of 25.');
    await expect(page.getByText('Someone has saved a change to this section')).toHaveCount(2);
    await expect(field(page, 'Lessons')).toHaveValue('Test the last page.');
    await page.reload();
    await expect(field(page, 'Summary')).toHaveValue('Results were cut short.');
    await save(page);
    await expect(field(page, 'Lessons')).toHaveValue('Review arithmetic.\nTest the last page.');
    await expect(field(page, 'Summary')).toHaveValue(/Saved first.*A page was lost.*Saved later.*cut short/s);
    await expect(button(page, 'Publish')).toBeDisabled();
    await expectAccessible(page);
  });

  await test.step('settle the conflict, add what happened since, and publish', async () => {
    await reaches('fixed');
    await field(page, 'Summary').fill('The last page was lost.');
    await expect(page.getByText(/newer milestone/)).toBeVisible();
    await button(page, 'Add to the timeline').click();
    await expect(postmortem).toContainText('Approved a fix');
    await save(page);
    await button(page, 'Publish').click();
    await expect(status(page)).toHaveText('Published');
  });

  await test.step('owe an action item, and complete it from the list', async () => {
    await button(page, 'Add an action item').click();
    await field(page, 'What is to be done').fill('Lint for floor');
    await select(page, 'Owner').selectOption({ index: 1 });
    await page.getByLabel('Due date').fill('2020-01-31');
    await button(page, 'Add').click();
    await expect(region(page, 'Action items')).toContainText('Overdue');
    await page.goto(`/action-items?state=overdue&project=${projectId}`);
    await expect(page.getByText('Due Jan 31, 2020')).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('checkbox', { name: 'Done: Lint for floor' }).click();
    await expect(page.getByText('No action item matches')).toBeVisible();
  });

  await test.step('filter the history and export it', async () => {
    await link(page, 'History').click();
    await expect(page).toHaveURL('/incidents');
    await select(page, 'Project').selectOption(projectId);
    await select(page, 'Status').selectOption('Resolved');
    await expect(page).toHaveURL(/project=.*status=resolved/);
    await expect(link(page, 'Export CSV')).toHaveAttribute('href', /status=resolved/);
    const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Export CSV').click()]);
    const rows = (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
    expect(rows.slice(1)).toEqual([expect.stringMatching(new RegExp(`^${filed.key},.*,published,`))]);
  });

  await test.step('the form advises while the next report is typed', async () => {
    await page.goto(`/issues/new?project=${projectId}`);
    const advice = region(page, 'Advice on this report');
    await expect(page.getByRole('radiogroup', { name: 'Lane' }).getByRole('radio')).toHaveCount(6);
    await field(page, 'Title').fill('The search page');
    await field(page, 'Description').fill('Please have a look');
    await expect(advice).toContainText('What goes wrong there?');
    await field(page, 'Description').fill('It would be nice to sort by date');
    await expect(advice).toContainText('a wanted change of behaviour');
    await field(page, 'Title').fill('Last page of results missing');
    await field(page, 'Description').fill('It ends early');
    await expect(advice).toContainText('What should happen instead?');
    await button(page, 'I don’t know').click();
    await expect(field(page, 'Expected')).toHaveValue('Unknown');
    await expect(advice).toContainText('Which steps');
    await button(page, 'Answer').click();
    await expect(field(page, 'Steps to reproduce')).toBeFocused();
    await expect(advice.getByRole('list', { name: 'Likely duplicates' })).toContainText(filed.key);
    await expectAccessible(page);

    await page.getByRole('checkbox', { name: 'Start at once' }).uncheck();
    await button(page, 'Submit report').click();
    await button(page, `Close as duplicate of ${filed.key}`).click();
    await expect(status(page)).toHaveText('Closed');
  });

  await test.step('read the past solution', async () => {
    await page.goto(`/solutions?q=ceil&project=${projectId}`);
    const row = page.getByRole('link', { name: FIX_TITLE });
    await expect(row).toBeVisible();
    await expectAccessible(page);
    await row.click();
    await expect(page.getByRole('group', { name: 'Changes to pages.js' })).toContainText('Math.ceil');
    await expectAccessible(page);
  });
});
