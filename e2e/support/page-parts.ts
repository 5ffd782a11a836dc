import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** For what a runner has to work out first. Like every limit here, it only ends a hang. */
export const RUNNER = { timeout: 300_000 };

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const status = (page: Page) => page.getByRole('status', { name: 'Status' });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
export const select = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });

export async function chooseAction(page: Page, name: string) {
  await button(page, 'Actions').click();
  await page.getByRole('menuitem', { name }).click();
}

/** Fills in the open dialog, and waits until the server has taken it. */
export async function sendDialog(page: Page, submit: string, fields: Record<string, string> = {}) {
  const dialog = page.getByRole('dialog');
  for (const [name, value] of Object.entries(fields))
    await dialog.getByRole('textbox', { name, exact: true }).fill(value);
  await dialog.getByRole('button', { name: submit, exact: true }).click();
  await expect(dialog).toBeHidden();
}

export async function closeDialog(page: Page) {
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function expectAccessible(page: Page) {
  // Halfway through a change of theme, a button's text and background are both grey.
  await page.evaluate(() => {
    const still = new CSSStyleSheet();
    still.replaceSync('* { transition: none !important; }');
    document.adoptedStyleSheets = [still];
  });
  // The default mode opens a second page for every check, to merge frames, of which there are none.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => ({ id, html, failureSummary }))),
    )
    .toEqual([]);
}
