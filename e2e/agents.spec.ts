import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import type { Call } from '@/lib/contracts/call';
import type { NewProject } from '@/lib/contracts/project';
import { badgesRepository, HONEST, REPORT } from '@/test/agents/support/badges';
import { KEY, startModel } from '@/test/agents/support/model';
import { ACCOUNT } from './support/account';
import { test } from './support/fixtures';
import { button, closeDialog, expectAccessible, field, region, RUNNER, select, status } from './support/page-parts';

const MARKUP = '<img src=x onerror=alert(1)> [a link](https://example.com)';
const FLAW = { aspect: 'security', serious: true, text: `The name is not escaped: ${MARKUP}`, at: null };
const GIVING_UP = [{ answer: { fixed: false, title: 'No other fix', approach: 'The template escapes it.' } }];

const models: { close: () => void }[] = [];
test.afterEach(() => models.splice(0).forEach((model) => model.close()));

/** The settings of an agent whose model plays the honest script, but for `script`. */
async function scriptedAgent(script: object = {}) {
  const model = await startModel({ ...HONEST, ...script });
  models.push(model);
  return model.agent('api', 'openai');
}

async function addBadges(call: Call, fields: Partial<NewProject> = {}) {
  const repository = badgesRepository();
  // The built-in investigator cannot fix this bug, so it is given no time to try.
  const body = { name: 'Badges', repoUrl: repository.path, settings: { timeouts: { repair: 1 } }, ...fields };
  return { repository, projectId: (await call(api.createProject, { body })).id };
}

test('an agent is set up, tested and watched, and its fix is approved after its review', async ({ page, team }) => {
  let letItAnswer = () => {};
  const after = new Promise<void>((resolve) => (letItAnswer = resolve));
  const { baseUrl } = await scriptedAgent({
    assess: [{ shell: `echo '${MARKUP}'` }, { ...HONEST.assess[0], after }],
    review: [{ answer: { verdict: 'solid', summary: 'It removes the cause.', findings: [FLAW] } }],
    fix: ({ run }: { run: number }) => (run === 1 ? HONEST.fix : GIVING_UP),
  });
  const { repository, projectId } = await addBadges(team.call);
  const dialog = page.getByRole('dialog');
  const row = page.getByRole('listitem', { name: 'Scribe' });

  await test.step('add it, with a draft that survives a reload and holds no key', async () => {
    await page.goto('/settings');
    await button(page, 'Add an agent').click();
    await select(page, 'Kind').selectOption('Codex');
    await expect(dialog).toContainText('No online runner can run Codex');
    await select(page, 'Kind').selectOption('Model API');
    await select(page, 'Protocol').selectOption('OpenAI-compatible');
    await field(page, 'API key').fill('a-wrong-key');
    const typed = { Name: 'Scribe', Model: 'scripted', Endpoint: baseUrl, 'Input price': '3' };
    for (const [name, value] of Object.entries(typed)) await field(page, name).fill(value);
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('a-wrong-key');
    await page.reload();
    await button(page, 'Add an agent').click();
    await field(page, 'API key').fill('a-wrong-key');
    await button(page, 'Save agent').click();
    await expect(dialog).toContainText('Output price must be a number.');
    await expectAccessible(page);
    await field(page, 'Output price').fill('15');
    await button(page, 'Save agent').click();
  });

  await test.step('test it, correct its key, and set a budget', async () => {
    await row.getByRole('button', { name: 'Test this agent' }).click();
    await expect(row).toContainText(/Test failed.*refused the key/, RUNNER);
    await button(page, 'Edit Scribe').click();
    await field(page, 'API key').fill(KEY);
    await button(page, 'Save agent').click();
    await row.getByRole('button', { name: 'Test this agent' }).click();
    await expect(row).toContainText('Test passed', RUNNER);
    await field(page, 'Monthly budget').fill('50');
    await button(page, 'Save').click();
    await expect(region(page, 'Budget and language')).toContainText('$0.01 of $50.00');
    await expectAccessible(page);
  });

  await test.step('give it to a project', async () => {
    await page.goto(`/projects/${projectId}`);
    await select(page, 'Agent').selectOption('Scribe (scripted)');
    await expect(region(page, 'Coding agent')).toContainText(`are sent to ${new URL(baseUrl).host}`);
    await field(page, 'Cost in US dollars').fill('2');
    await button(page, 'Save settings').click();
    await expect(page.getByText('Saved.')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('watch its steps, which stay text', async () => {
    const issue = await team.call(api.createIssue, { body: { projectId, ...REPORT } });
    await page.goto(`/issues/${issue.id}`);
    await expect(region(page, 'Agent at work').getByText(MARKUP).first()).toBeVisible(RUNNER);
    await expect(region(page, 'Agent at work')).toContainText('1.1K tokens');
    letItAnswer();
    await expect(region(page, 'Assessment')).toContainText('The judgement of Scribe, not proof', RUNNER);
    await expect(region(page, 'Agent work')).toContainText(/\$0\.\d\d of \$2\.00/);
    await region(page, 'Agent work').getByRole('button').first().click();
    await dialog.getByText('Prompt', { exact: true }).click();
    await expect(dialog.getByRole('log', { name: 'Prompt' })).toContainText(REPORT.description);
    await expect(dialog.getByRole('log', { name: 'Steps' })).toContainText('Here is my answer.');
    await expectAccessible(page);
    await closeDialog(page);
  });

  await test.step('waive the finding that blocks its fix, and approve', async () => {
    await expect(region(page, 'Next step')).toContainText('The review found a security flaw', RUNNER);
    await expect(region(page, 'Hypotheses')).toContainText('Stated by Scribe');
    const review = page.getByRole('group', { name: 'Review' });
    await expect(review).toContainText(MARKUP);
    await expect(button(page, 'Approve this fix')).toBeHidden();
    await button(page, 'Waive this block').click();
    await field(page, 'Reason').fill('The template escapes it.');
    await button(page, 'Waive').click();
    await expect(review).toContainText(`Waived by ${ACCOUNT.name}`);
    await expect(region(page, 'Write-up')).toContainText('A name has no fixed number of parts.', RUNNER);
    await expectAccessible(page);

    await button(page, 'Approve this fix').click();
    await expect(dialog).toContainText('Scribe has objections');
    await button(page, 'Approve and push').click();
    await expect(status(page)).toHaveText('Fixed', RUNNER);
    expect(repository.git('branch', '--list', 'fix/*')).not.toBe('');
    await region(page, 'Agent work').getByRole('link', { name: 'Node.js' }).click();
    await expect(page.getByRole('article', { name: 'Node.js' })).toBeVisible();
  });
});

test('a stopped agent can be replaced, given more budget, or left out', async ({ page, team }) => {
  const setUpAgent = async (fields: object) =>
    team.call(api.createAgent, { body: { ...(await scriptedAgent()), ...fields } });
  const lockedOut = await setUpAgent({ name: 'Locked out', key: 'a-wrong-key' });
  await setUpAgent({ name: 'Stand-in' });
  const { projectId } = await addBadges(team.call, { agentId: lockedOut.id, agentLimits: { turns: 1 } });
  const issue = await team.call(api.createIssue, { body: { projectId, ...REPORT } });
  const next = region(page, 'Next step');

  await page.goto(`/issues/${issue.id}`);
  await expect(next).toContainText('The agent could not go on', RUNNER);
  await expect(region(page, 'Agent work')).toContainText('refused the key');
  await button(page, 'Ask for a second opinion').click();
  await page.getByRole('radio', { name: /Stand-in/ }).check();
  await expectAccessible(page);
  await button(page, 'Ask this agent').click();

  await expect(next).toContainText('limit of 1 turn', RUNNER);
  await button(page, 'Extend the budget').click();
  await button(page, 'Extend and go on').click();
  await expect(next).toContainText('limit of 2 turns', RUNNER);
  await button(page, 'Go on without the agent').click();
  await expect(region(page, 'Agent work')).toContainText('This issue goes on without an agent.');

  await page.goto('/settings');
  await button(page, 'Remove Locked out').click();
  await button(page, 'Remove').click();
  await expect(page.getByRole('dialog')).toContainText('The project Badges uses this agent.');
  await closeDialog(page);
  await button(page, 'Remove Stand-in').click();
  await button(page, 'Remove').click();
  await expect(page.getByText('Stand-in')).toHaveCount(0);
});
