import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { createRepository } from '@/test/support/repository';
import { test } from './support/fixtures';
import { button, chooseAction, expectAccessible, link, region, RUNNER, sendDialog } from './support/page-parts';

test('a patch outlasts a wrong test command, a failed revision and a report that is saved unchanged', async ({
  page,
  team: { call },
}) => {
  const repository = createRepository();
  repository.commit('Set a price', { 'price.sh': 'echo 999\n', 'test/check.sh': 'test -n "$(sh price.sh)"\n' });
  const project = await call(api.createProject, {
    body: { name: 'Prices', repoUrl: repository.path, testCommand: 'no-such-command' },
  });
  const report = { title: 'The price is wrong', description: 'It shows 999.\nIt should be 100.' };
  const { id } = await call(api.createIssue, {
    body: { projectId: project.id, ...report, lane: 'diagnose', command: 'test "$(sh price.sh)" = 100' },
  });
  const next = region(page, 'Next step');
  const option = page.getByRole('article', { name: 'Option 1' });
  await page.goto(`/issues/${id}`);
  await expect(next).toContainText('Read the diagnosis', RUNNER);
  await expect(page.getByRole('definition').first()).toContainText(report.title);

  const patch = repository.patchFor({ 'price.sh': 'echo 100\n' });
  await call(api.addOption, { params: { id }, body: { title: 'Lower the price', patch } });
  await expect(next).toContainText(/A proof could not run.*no-such-command/s, RUNNER);
  await expect(option).toContainText('Proof not finished');
  await expect(button(page, 'Retry')).toBeVisible();
  await expect(link(page, 'Project settings')).toBeVisible();
  await expectAccessible(page);

  await call(api.changeProject, { params: { id: project.id }, body: { settings: { test: 'sh test/check.sh' } } });
  await expect(option).toContainText('Proof passed', RUNNER);

  await button(page, 'Other choices').click();
  await page.getByRole('menuitem', { name: 'Revise it yourself' }).click();
  await sendDialog(page, 'Prove this patch', { Patch: patch.replace('-echo 999', '-echo 998') });
  await expect(page.getByRole('article', { name: 'Option 2' })).toContainText('Proof failed', RUNNER);
  await expect(region(page, 'Phases').getByRole('img', { name: 'Proof failed' })).toHaveCount(1);
  await expect(region(page, 'Phases')).toContainText(/Done with concerns.*Proof failed/s);

  await chooseAction(page, 'Correct the report');
  await sendDialog(page, 'Save the report');
  await page.reload();
  await expect(option.getByRole('button', { name: 'Approve this fix' })).toBeVisible();
  await expect(region(page, 'Phases').getByRole('img', { name: 'Proof failed' })).toHaveCount(1);
  expect(
    (await call(api.getIssue, { params: { id } })).phases.filter(({ phase }) => phase === 'reproduce'),
  ).toHaveLength(1);
});
