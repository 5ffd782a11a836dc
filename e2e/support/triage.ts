import { expect } from '@playwright/test';
import { api } from '@/lib/contracts/api';
import { addMember } from '@/test/support/triage';
import { test as signedIn } from './fixtures';
import { expectAccessible } from './page-parts';
import { addPager, REPORT } from './pager';

export const MARKUP = '<b data-from-user>bold</b>';

/** Each test has a project of its own, whose reports wait in triage, and can ask for a teammate's browser. */
export const test = signedIn.extend({
  async project({ team }, use) {
    const { projectId: id } = await addPager(team.call);
    await use({
      id,
      board: `/?project=${id}`,
      file: (title, fields = {}) =>
        team.call(api.createIssue, { body: { projectId: id, ...REPORT, title, start: false, ...fields } }),
    });
  },
  async teammate({ team, browser }, use, { title }) {
    const { url } = team.instance;
    const teamId = (await team.call(api.getViewer, {})).team.id;
    const member = await addMember(team.instance, teamId, `Teammate ${title.length}`);
    const context = await browser.newContext({ baseURL: url, storageState: { cookies: [], origins: [] } });
    await context.addCookies(
      member.cookies.map((pair) => ({ url, name: pair.split('=')[0], value: pair.slice(pair.indexOf('=') + 1) })),
    );
    await use({ ...member, page: await context.newPage() });
    await context.close();
  },
});

export const result = (page) => page.getByRole('status', { name: 'Result' });

export const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

/** Types into the open picker, and takes its first choice once that is the wanted one. */
export async function pick(page, text) {
  await page.getByRole('dialog').getByRole('combobox').fill(text);
  await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(text);
  await page.keyboard.press('Enter');
}

/** Light on a laptop, and dark on a phone. Nobody's text has become markup. */
export async function expectSound(page) {
  await expect(page.locator('[data-from-user]')).toHaveCount(0);
  await expectAccessible(page);
  const laptop = page.viewportSize();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 800 });
  // Colours change over a moment, and their contrast means nothing until they have.
  await page.waitForFunction(() => !document.getAnimations().some((running) => running instanceof CSSTransition));
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(laptop);
}
