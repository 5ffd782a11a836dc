import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { query } from '@/test/support/database';
import { test } from './support/fixtures';
import { button, closeDialog, expectAccessible, field, link, region, RUNNER, status } from './support/page-parts';
import { addPager, CULPRIT, REPORT, REPRODUCER } from './support/pager';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a diagnosed issue has a short link, a chain, links to its runs and hypotheses, a searchable log, and insights', async ({
  page,
  team,
}) => {
  const { projectId } = await addPager(team.call);
  const { id, key } = await team.call(api.createIssue, {
    body: { projectId, ...REPORT, reproducer: REPRODUCER, lane: 'diagnose' },
  });
  const copied = async (name: string) => {
    await button(page, name).first().click();
    await expect(button(page, 'Copied')).toBeVisible();
    return page.evaluate(() => navigator.clipboard.readText());
  };

  await page.goto(`/issues/${key.toLowerCase()}`);
  await expect(page.getByRole('heading', { name: 'Read the diagnosis' })).toBeVisible(RUNNER);
  const chain = page.getByRole('figure', { name: 'Causal chain' });
  await expect(chain.getByRole('heading', { level: 4 })).toHaveText([
    'Symptom',
    'What was shown',
    'Root cause',
    'Brought by',
  ]);
  await expect(chain).toContainText(CULPRIT);

  await test.step('links', async () => {
    const hypothesis = await copied('Copy a link to this hypothesis');
    await page.goto('about:blank');
    await page.goto(hypothesis);
    await expect(page.locator(new URL(hypothesis).hash)).toBeInViewport();
    await region(page, 'Hypotheses').getByRole('list', { name: 'Trials' }).getByRole('button').first().click();
    await page.goto(await copied('Copy a link to this run'));
    await expect(page.getByRole('dialog', { name: 'A run' }).getByRole('log')).toContainText('pages:');
    await closeDialog(page);
  });

  await test.step('a log of 100,000 lines', async () => {
    const { phases } = await team.call(api.getIssue, { params: { id } });
    await query(
      team.instance.databaseUrl,
      `INSERT INTO "LogChunk" ("jobId", text)
       SELECT $1, string_agg(format(E'\\x1b[32mok\\x1b[0m <b>case</b> %s.\\n', n), '' ORDER BY n)
       FROM generate_series(1, 100000) n GROUP BY n / 1000 ORDER BY n / 1000`,
      [phases[0]!.id],
    );
    await page.reload();
    await page
      .getByRole('button', { name: /Reproduce\b/ })
      .first()
      .click();
    const log = page.getByRole('dialog').getByRole('log');
    await expect(log.getByText('<b>case</b> 100000.')).toBeInViewport();
    expect((await log.innerText()).split('\n').length).toBeLessThan(1000);
    await expect(log.getByText('ok', { exact: true }).last()).toHaveClass('text-good');

    await field(page, 'Search the log').fill('OK <b>case</b> 5432');
    await expect(page.getByRole('status', { name: 'Matches' })).toHaveText('1 of 11 lines');
    await page.keyboard.press('Enter');
    await expect(log.locator('[aria-current]')).toContainText('54320.');
    await expect(log.locator('[aria-current]')).toBeInViewport();
    await expectAccessible(page);
    await button(page, 'Follow').click();
    await expect(log.getByText('<b>case</b> 100000.')).toBeInViewport();
    await closeDialog(page);
  });

  await test.step('insights', async () => {
    await link(page, 'Insights').click();
    await page.getByRole('combobox', { name: 'Project' }).selectOption(projectId);
    await expect(page.getByRole('figure', { name: 'Reproduced' })).toContainText('100%1 of 1 tried');
    await expect(page.getByRole('figure', { name: 'Files that break most' })).toContainText('pages.js 1 bug');
    await expect(
      page.getByRole('figure', { name: 'Time to root cause' }).locator('.recharts-bar-rectangle path'),
    ).toHaveCount(1);
    await expectAccessible(page);
  });
});

test('the form previews its Markdown, and takes pasted and dropped files', async ({ page, team }) => {
  const { projectId } = await addPager(team.call);
  await page.goto(`/issues/new?project=${projectId}`);
  await field(page, 'Title').fill(REPORT.title);
  await field(page, 'Description').fill(
    'It gives **two** pages. <img src=x onerror=alert(1)> [more](javascript:alert(1))',
  );
  const carrying = (name: string) =>
    page.evaluateHandle((fileName) => {
      const data = new DataTransfer();
      data.items.add(new File(['pages: 2'], fileName));
      return data;
    }, name);
  await field(page, 'Description').dispatchEvent('drop', { dataTransfer: await carrying('dropped.log') });
  await field(page, 'Description').evaluate(
    (area, clipboardData) => area.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })),
    await carrying('<b>pasted.log'),
  );
  await button(page, 'Preview').click();
  const preview = region(page, 'Preview of the description');
  await expect(preview.locator('strong')).toHaveText('two');
  await expect(preview.locator('img, a')).toHaveCount(0);
  await page.getByRole('checkbox', { name: 'Start at once' }).uncheck();
  await button(page, 'Submit report').click();
  await expect(region(page, 'The report').getByRole('link')).toHaveText([/dropped\.log/, /<b>pasted\.log/]);
});

test('an outsider reports through the public form, and answers by their private link', async ({
  page,
  browser,
  team,
}) => {
  const { projectId } = await addPager(team.call);
  await page.goto(`/projects/${projectId}`);
  await button(page, 'Open the public form').click();
  const address = await region(page, 'Public form').locator('code').innerText();

  const context = await browser.newContext({
    storageState: { cookies: [], origins: [] },
    viewport: { width: 390, height: 800 },
  });
  const outsider = await context.newPage();
  await outsider.goto(address);
  await field(outsider, 'Summary').fill('Broken');
  await field(outsider, 'What happened').fill('Please fix.');
  await button(outsider, 'Send the report').click();
  await expect(outsider.getByRole('main').getByRole('alert')).toContainText('For example');
  await expectAccessible(outsider);
  await field(outsider, 'What happened').fill('The last page of <i>results</i> is missing.');
  await button(outsider, 'Send the report').click();
  await expect(status(outsider)).toContainText('Received');

  const [issue] = (await team.call(api.listIssues, { query: { projectId } })).items;
  await team.call(api.actOnIssue, {
    params: { id: issue!.id },
    body: { action: 'ask', question: 'How many results?' },
  });
  await outsider.reload();
  await field(outsider, 'Your answer').fill('Twenty-five.');
  await expectAccessible(outsider);
  await button(outsider, 'Send the answer').click();
  await expect(field(outsider, 'Your answer')).toBeHidden();
  await page.goto(`/issues/${issue!.key}`);
  await expect(region(page, 'The report')).toContainText('Twenty-five.');
  await expect(status(page)).toHaveText('In triage');
  await context.close();
});
