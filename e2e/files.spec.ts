import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { harWith, JIRA_CSV, jsonLines, SESSION, traceWith, utf16 } from '@/test/support/files';
import { addSmallProject } from './support/cases';
import { test } from './support/fixtures';
import { button, expectAccessible, link, region, select } from './support/page-parts';

test('a backlog is previewed, remapped and imported once, and attachments show what failed', async ({
  page,
  team: { call },
}) => {
  const { projectId } = await addSmallProject(call, 'Backlog');
  const buffer = utf16(`Open bugs\n\n${JIRA_CSV.replace('Summary', 'What is wrong')}`);
  async function chooseFile() {
    await page.getByLabel('Choose a file').setInputFiles({ name: 'jira.csv', mimeType: 'text/csv', buffer });
    await expect(page.getByText('No column looks like a title.')).toBeVisible();
    await select(page, 'Title').selectOption('What is wrong');
  }

  await page.goto('/');
  await link(page, 'Import').click();
  await select(page, 'Project').selectOption(projectId);
  await chooseFile();
  await expect(region(page, 'Preview')).toContainText('Café total is off by one');
  await expectAccessible(page);
  const screenshot = await page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 100 } });
  await button(page, 'Import 2 issues').click();
  await button(page, 'Import another file').click();
  await chooseFile();
  await expect(page.getByText('2 rows imported before')).toBeVisible();
  await expect(button(page, 'Nothing to import')).toBeDisabled();

  const [{ id }] = (await call(api.listIssues, { query: { projectId } })).items;
  const stack = 'TypeError: no rate\n    at rate (/srv/rate.js:2:1)';
  const files = { 'page.png': screenshot, 'order.har': harWith(stack), 'spans.jsonl': jsonLines(traceWith(stack)) };
  const attachments = Object.entries(files).map(([name, content]) => ({
    name,
    base64: Buffer.from(content).toString('base64'),
  }));
  await call(api.addNote, { params: { id }, body: { text: 'Seen again.', attachments } });
  await page.goto(`/issues/${id}`);
  const picture = page.getByRole('img', { name: 'The picture page.png' });
  await picture.scrollIntoViewIfNeeded();
  await expect(picture).toHaveJSProperty('naturalWidth', 200);
  await expect(page.getByText('First failing span: “convert currency” in billing')).toBeVisible();
  await expect(page.getByText('Context broke: “POST /charge” in billing')).toBeVisible();
  await page.getByText('POST https://shop.example/orders').click();
  await expect(page.getByRole('log', { name: /^Received with POST/ })).toContainText('no rate');
  await expect(page.getByRole('main')).not.toContainText(SESSION);
  await expectAccessible(page);
});
