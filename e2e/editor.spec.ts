import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { LINKS_REPORT, linksProject, WORKING_CODE } from '@/test/support/links-project';
import { test } from './support/fixtures';
import { button, chooseAction, expectAccessible, field, region, RUNNER } from './support/page-parts';

test('an unclear report becomes a reproducer in the editor', async ({ page, team }) => {
  const { repository, settings } = linksProject();
  const { id: projectId } = await team.call(api.createProject, {
    body: { name: 'Links', repoUrl: repository.path, settings, rules: { watchMinutes: 0 } },
  });
  const { id } = await team.call(api.createIssue, { body: { projectId, lane: 'diagnose', ...LINKS_REPORT } });
  const editor = region(page, 'Reproducer editor');
  const code = field(page, 'Code');
  const state = page.getByRole('status', { name: 'Run', exact: true });
  const value = editor.getByRole('button', { name: /^Line 2 gives .*'\/a#top'/ });

  await test.step('it opens by itself, with the report’s code and its error', async () => {
    await page.goto(`/issues/${id}`);
    await expect(code).toHaveValue(/^import .* from 'links';\nconst link = links\.build/, RUNNER);
    await expect(button(page, 'Line 2 stops with ReferenceError: address is not defined')).toBeEnabled();
    await expect(button(page, 'Give a command or script')).toBeVisible();
    await page.getByText('Answer in words').click();
    await expect(field(page, 'Your answer')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('another error starts as the present one', async () => {
    await code.fill("import links from 'links';\nlinks.build({});");
    await button(page, 'Run').click();
    await editor.getByRole('button', { name: /^Line 2 throws TypeError/ }).click(RUNNER);
    await page.getByRole('radio', { name: 'Should throw another error' }).check();
    await expect(field(page, 'The error’s class')).toHaveValue('TypeError');
    await expect(field(page, 'Words of its message')).toHaveValue(/^Cannot read/);
    await button(page, 'Make the reproducer').click();
    await expect(editor.getByRole('alert')).toContainText('It throws that already');
  });

  await test.step('an edit makes the values stale, and survives a reload', async () => {
    await code.fill(WORKING_CODE);
    await expect(state).toContainText('The code has changed');
    await expect(editor.getByRole('button', { name: /^Line 2/ })).toBeDisabled();
    await page.reload();
    await expect(code).toHaveValue(WORKING_CODE);
  });

  await test.step('a run that waits for a runner says so, and can be cancelled', async () => {
    const requireLabels = (labels: string[]) =>
      team.call(api.requireLabels, { params: { id: projectId }, body: { labels } });
    await requireLabels(['absent']);
    await button(page, 'Run').click();
    await expect(editor).toContainText('No online runner has the label absent');
    await button(page, 'Cancel the run').click();
    await expect(state).toHaveText('The run was cancelled.');
    await expect(code).toHaveValue(WORKING_CODE);
    await requireLabels([]);
  });

  await test.step('by keyboard: run, choose the value, and say what a part of it should be', async () => {
    await code.press('Control+Enter');
    await expect(value).toBeEnabled(RUNNER);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect(field(page, 'The right value')).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(value).toBeFocused();
    await page.keyboard.press('Enter');
    await page.getByRole('radio', { name: '.href' }).check();
    await expect(field(page, 'The right value')).toHaveValue("'/a#top'");
    await field(page, 'The right value').press('Enter');
    await expect(editor.getByRole('alert')).toContainText('That is what it gives now');
    await expectAccessible(page);
  });

  await test.step('a value that the runner refuses comes back with the reason, to be corrected', async () => {
    await field(page, 'The right value').fill("'/a");
    await page.keyboard.press('Enter');
    await expect(editor).toContainText('Put text in quotes', RUNNER);
    await expect(region(page, 'Next step')).toBeFocused();
    await value.click();
    await expect(field(page, 'The right value')).toHaveValue("'/a");
    await field(page, 'The right value').fill("'/a'");
    await page.keyboard.press('Enter');
  });

  await test.step('the investigation goes on, and the editor can be opened again', async () => {
    await expect(region(page, 'Reproduction')).toContainText(/showed in (\d+) of \1 runs/, RUNNER);
    await expect(editor).toBeHidden();
    await expect(region(page, 'Next step')).toContainText('Read the diagnosis', RUNNER);
    await chooseAction(page, 'Open the reproducer editor');
    await expect(code).toHaveValue(WORKING_CODE);
    await expect(code).toBeFocused();
    await button(page, 'Close the editor').click();
    await expect(editor).toBeHidden();
  });
});
