import { expect, type Page } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { connect, type Call } from '@/lib/contracts/call';
import { addMember } from '@/test/support/triage';
import { addSmallProject, FIX_TITLE } from './support/cases';
import { test } from './support/fixtures';
import {
  button,
  chooseAction,
  closeDialog,
  expectAccessible,
  field,
  link,
  region,
  RUNNER,
  sendDialog,
  status,
} from './support/page-parts';
import { CULPRIT } from './support/pager';

/** Nothing in the repository makes it pass, so no experiment can confirm a cause. */
const ALWAYS_FAILS = '#!/bin/sh\necho "expected 3 pages, got 2"\nexit 1\n';

/** All at once, so that the runner works on the later ones while the browser reads the earlier. */
async function fileIssues(call: Call, teammate: Call) {
  const plain = await addSmallProject(call, 'Lanes');
  const searched = await addSmallProject(call, 'Searched', { settings: { timeouts: {} } });
  const trusting = await addSmallProject(call, 'Trusting', { rules: { speedrunApproves: true } });
  const live = await addSmallProject(call, 'Live', {
    settings: { smoke: 'node --test test/pages.test.js' },
    rules: { productionRef: 'production', rollback: 'Run the deploy job again.', method: { hotfixConfidence: 100 } },
  });
  live.repository.git('branch', 'production');
  live.repository.commit('Add a README', { 'README.md': '# Pager\n' });
  const issues = {
    diagnose: await plain.file('diagnose'),
    guided: await plain.file('guided'),
    quick: await plain.file('quick', { reproducer: ALWAYS_FAILS }),
    standard: await searched.file('standard'),
    speedrun: await trusting.file('speedrun'),
    hotfix: await live.file('hotfix'),
  };
  // Nobody may review their own patch, also where their token sent it.
  await trusting.supplyFix(issues.speedrun.id, teammate);
  await live.supplyFix(issues.hotfix.id);
  return { ...issues, searched, live };
}

let filed: Awaited<ReturnType<typeof fileIssues>>;
test.beforeAll(async ({ team }) => {
  const { url } = team.instance;
  const { cookies } = await addMember(team.instance, (await team.call(api.getViewer, {})).team.id, 'Teammate');
  filed = await fileIssues(team.call, connect({ url, headers: () => ({ cookie: cookies.join('; '), origin: url }) }));
});

const nextStep = (page: Page) => region(page, 'Next step');
const suppliedFix = (page: Page) => page.getByRole('article', { name: FIX_TITLE });

test('the diagnose lane ends at a locked diagnosis, and proposes no patch', async ({ page }) => {
  await page.goto(filed.diagnose.path);
  await expect(nextStep(page)).toContainText('Read the diagnosis', RUNNER);
  await expect(region(page, 'Diagnosis')).toContainText(/Locked .* as [0-9a-f]{12}/);
  await expect(region(page, 'Diagnosis')).toContainText('5 of 5 met');
  await expect(region(page, 'Phases')).not.toContainText('Find fixes');
  await expect(region(page, 'Fix options')).toBeHidden();
  await link(page, 'Investigation report').click();
  await expect(page.getByRole('article')).toContainText(CULPRIT);
});

test('the guided lane stops after each finding', async ({ page }) => {
  await page.goto(filed.guided.path);
  await expect(nextStep(page)).toContainText('Review the findings, then continue', RUNNER);
  await expect(region(page, 'Reproduction')).toBeVisible();
  await expect(region(page, 'Diagnosis')).toBeHidden();
  await button(page, 'Continue').click();
  await expect(region(page, 'Diagnosis')).toBeVisible(RUNNER);
  await expect(nextStep(page)).toContainText('Review the findings, then continue');
  await expect(region(page, 'Fix options')).toBeHidden();
});

test('the quick lane stops at a bug that has outgrown it, and offers the standard lane', async ({ page }) => {
  await page.goto(filed.quick.path);
  await expect(nextStep(page)).toContainText('This is more than a quick fix', RUNNER);
  await expect(button(page, 'Give a new line of thought')).toBeVisible();
  await button(page, 'Change to the standard lane').click();
  await expect(page.getByText('Standard lane', { exact: true })).toBeVisible();
  await expect(nextStep(page)).toContainText('Supply a patch', RUNNER);
  await expect(page.getByRole('list', { name: 'What was tried' })).toContainText('The built-in search for a fix');
  await expectAccessible(page);

  await chooseAction(page, 'Change the lane');
  await expect(page.getByRole('radio')).toHaveCount(6);
  await page.getByRole('radio', { name: /^Guided/ }).check();
  await sendDialog(page, 'Change the lane');
  await expect(page.getByText('Guided lane', { exact: true })).toBeVisible();
});

test('the standard lane runs by itself up to approval', async ({ page }) => {
  const { repository } = filed.searched;
  await page.goto(filed.standard.path);
  await expect(status(page)).toHaveText('Awaiting approval', RUNNER);
  expect(repository.git('branch', '--list', 'fix/*')).toBe('');
  await button(page, 'Other choices').first().click();
  await page.getByRole('menuitem', { name: 'Revise it yourself' }).click();
  await expect(field(page, 'Title')).toHaveValue('');
  await closeDialog(page);
  await button(page, 'Approve this fix').first().click();
  await expect(page.getByRole('dialog')).toContainText('Nobody has reviewed it');
  await sendDialog(page, 'Approve and push');
  await expect(status(page)).toHaveText('Fixed', RUNNER);
  await expect(page.getByText(repository.git('branch', '--list', 'fix/*'), { exact: true })).toBeVisible();
});

test('a speedrun says what keeps its rule from approving, and is approved by it after a review', async ({ page }) => {
  await page.goto(filed.speedrun.path);
  await expect(region(page, 'Fix options')).toContainText(/so a person must\s*Nobody has reviewed it\./, RUNNER);
  await suppliedFix(page).getByRole('button', { name: 'Review it' }).click();
  await sendDialog(page, 'Save the review', { Summary: 'It rounds up, and tests a page that is not full.' });
  await expect(status(page)).toHaveText('Fixed', RUNNER);
  await expect(suppliedFix(page)).toContainText('Approved by the project’s speedrun rule');
});

test('a hotfix takes a person’s word, and leaves two branches, a rollback plan and follow-ups', async ({ page }) => {
  const { repository } = filed.live;
  await page.goto(filed.hotfix.path);
  await expect(page.getByText('Critical severity')).toBeVisible();
  await expect(region(page, 'Diagnosis')).toBeVisible(RUNNER);
  await expect(suppliedFix(page).getByRole('list', { name: 'Proof' })).toContainText(/smoke/i, RUNNER);
  await suppliedFix(page).getByRole('button', { name: 'Approve this fix' }).click();
  await button(page, 'Approve and push').click();
  await expect(page.getByRole('dialog')).toContainText('Give your word for the cause first');
  await page.getByLabel('I give my word for the cause').check();
  await sendDialog(page, 'Approve and push');

  await expect(nextStep(page)).toContainText('Merge both fix branches', RUNNER);
  await expect(suppliedFix(page)).toContainText('Full suite passed', RUNNER);
  const branches = repository.git('branch', '--format=%(refname:short)', '--no-merged', 'main').split('\n');
  const parents = branches.map((branch) => repository.git('rev-parse', `${branch}^`));
  expect(parents.sort()).toEqual(repository.git('rev-parse', 'production', 'main').split('\n').sort());
  for (const branch of branches) await expect(page.getByText(branch, { exact: true })).toBeVisible();
  const plan = page.getByRole('list', { name: 'Rollback plan' });
  await expect(plan).toContainText('Run the deploy job again.');
  await expect(plan).toContainText(`git checkout ${repository.git('rev-parse', 'production')}`);
  await expect(page.getByRole('main')).toContainText(/lasting fix.*in 3 days.*postmortem.*in 7 days/i);
  await expectAccessible(page);
});
