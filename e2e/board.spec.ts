import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { query } from '@/test/support/database';
import { insertIssues } from '@/test/support/triage';
import { button, closeDialog, field, link, region, select, sendDialog } from './support/page-parts';
import { expectSound, MARKUP, pick, press, result, test } from './support/triage';

const heading = (page, column) => region(page, column).getByRole('heading', { level: 2 });

test('reports are triaged by keyboard, one by one and in bulk', async ({ page, project }) => {
  const [original, copy, declined] = [
    await project.file(`${MARKUP} original`),
    await project.file('Copy'),
    await project.file('Unwanted'),
  ];
  await page.goto(project.board);
  await expect(heading(page, 'Triage')).toHaveText('Triage 3');

  await press(page, 'j', 'n');
  await field(page, 'Reason').fill('It is meant so');
  await press(page, 'ControlOrMeta+Enter');
  await expect(result(page)).toHaveText(`Declined ${declined.key}`);
  await expect(link(page, 'Copy')).toBeFocused();
  await press(page, 'u');
  await pick(page, original.key);
  await expect(result(page)).toContainText(copy.key);
  await press(page, 't');
  await pick(page, MARKUP);
  await press(page, 'a');
  await pick(page, 'Test Owner');
  await press(page, 'ControlOrMeta+k');
  await pick(page, 'Set severity');
  await expect(page.getByPlaceholder('Choose a severity')).toBeFocused();
  await pick(page, 'Critical');
  await expect(result(page)).toContainText('Set the severity');
  await expect(region(page, 'Triage').getByRole('listitem')).toContainText(`Critical${MARKUP}`);
  await expect(page.getByRole('img', { name: 'Assigned to Test Owner' })).toBeVisible();
  await expectSound(page);

  await select(page, 'Show').selectOption('all');
  await button(page, 'List').click();
  await expect(heading(page, 'Issues')).toHaveText('3 issues');
  await link(page, 'Copy').focus();
  await press(page, 'x', 'j', 'x', 'd');
  await sendDialog(page, 'Defer', { Reason: 'After the release' });
  await expect(result(page).getByRole('listitem')).toHaveText([
    `Deferred ${original.key}`,
    `${copy.key}: This issue is closed, so you cannot defer it now.`,
  ]);
  await expectSound(page);
  await press(page, 'b');
  await sendDialog(page, 'Make a batch', { Name: 'Paging' });
  await expect(result(page)).toContainText('Made a batch of 2 issues');
  await press(page, '?');
  await expect(page.getByRole('dialog')).toContainText('DeclineN');
  await closeDialog(page);
});

test('a card moves only where the workflow allows, at once, and back if that fails', async ({ page, project }) => {
  await project.file('Movable');
  await page.goto(project.board);
  await link(page, 'Movable').hover();
  await page.mouse.down();
  const { x, y } = await region(page, 'Fixed').boundingBox();
  await page.mouse.move(x + 80, y + 200, { steps: 4 });
  await expect(region(page, 'Fixed')).toContainText('once a proven fix has been approved');
  await page.mouse.move(x + 90, y + 210);
  await page.mouse.up();
  await expect(result(page)).toContainText('once a proven fix has been approved');

  const held = page.waitForRequest(`**${api.triage.path}`);
  const routed = new Promise((resolve) => page.route(`**${api.triage.path}`, resolve, { times: 1 }));
  await link(page, 'Movable').focus();
  await press(page, 'Space', 'ArrowRight', 'Space');
  expect((await held).postDataJSON().change).toEqual({ action: 'start' });
  await expect(heading(page, 'In progress')).toHaveText('In progress 1');
  await (await routed).abort();
  await expect(result(page)).toContainText('The server could not be reached');
  await expect(heading(page, 'Triage')).toHaveText('Triage 1');

  await link(page, 'Movable').focus();
  await press(page, 'Space', 'ArrowLeft', 'ArrowLeft', 'Enter');
  await sendDialog(page, 'Defer', { Reason: 'Later' });
  await select(page, 'Show').selectOption('aside');
  await expect(region(page, 'Deferred')).toContainText('Movable');
});

test('a long column pages and virtualises, and its filters make a view', async ({ page, project, team }) => {
  await insertIssues(team.instance.databaseUrl, project.id, 400);
  await page.goto(project.board);
  await expect(heading(page, 'Triage')).toHaveText('Triage 400');
  const cards = region(page, 'Triage').getByRole('listitem');
  const scrollToEnd = () =>
    region(page, 'Triage')
      .getByRole('list')
      .evaluate((list) => list.parentElement.scrollTo(0, list.offsetHeight));
  await expect.poll(async () => (await scrollToEnd(), link(page, 'Row 1').count()), { intervals: [50] }).toBe(1);
  await expect(cards.last()).toHaveAttribute('aria-posinset', '400');
  expect(await cards.count()).toBeLessThan(30);

  await button(page, 'Severity').click();
  await page.getByRole('menuitemcheckbox', { name: 'Critical' }).click();
  await press(page, 'Escape');
  await select(page, 'Order').selectOption('oldest');
  await expect(cards.first()).toContainText('Row 4');
  await button(page, 'Views').click();
  await page.getByRole('menuitem', { name: 'Save this view' }).click();
  await sendDialog(page, 'Save', { Name: MARKUP });
  await button(page, 'Clear').click();
  await button(page, 'Views').click();
  await page.getByRole('menuitem', { name: MARKUP, exact: true }).click();
  await expect(page).toHaveURL(`${project.board}&severity=critical&sort=oldest`);
  await expect(heading(page, 'Triage')).toHaveText('Triage 100');
  // Other tests look at the whole team's board.
  await query(team.instance.databaseUrl, 'DELETE FROM "Issue" WHERE "projectId" = $1', [project.id]);
});

test('a teammate’s changes appear, also those made while offline', async ({ page, project, teammate }) => {
  const [first, second] = [await project.file('First'), await project.file('Second', { command: 'exit 0' })];
  await Promise.all([page.goto(project.board), teammate.page.goto(project.board)]);
  await expect(link(teammate.page, 'Second')).toBeVisible();
  await expect(link(page, 'Second')).toBeVisible();
  const fetchedAlone = page.waitForRequest((request) => request.url().includes(`ids=${second.id}`));
  await press(teammate.page, 'j', 's');
  await fetchedAlone;
  await expect(heading(page, 'Triage')).toHaveText('Triage 1');

  await page.context().setOffline(true);
  await expect(page.getByText('Live updates are off.')).toBeVisible();
  await press(teammate.page, 'd');
  await sendDialog(teammate.page, 'Defer', { Reason: 'Later' });
  await expect(result(teammate.page)).toHaveText(`Deferred ${first.key}`);
  await page.context().setOffline(false);
  await expect(heading(page, 'Triage')).toHaveText('Triage 0');
  await expect(page.getByText('Live updates are off.')).toBeHidden();
});
