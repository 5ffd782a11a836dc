/** Retakes the README's picture from a real investigation of the sample bug: `npx tsx e2e/retake-screenshot.ts`. */
import { chromium, expect } from '@playwright/test';
import { fileURLToPath } from 'node:url';
import config from '../playwright.config';
import { createFirstAccount } from './support/account';
import { startWithoutTeam } from './support/fixtures';
import { button, region, RUNNER, status } from './support/page-parts';

const PICTURE = fileURLToPath(new URL('../docs/images/issue.png', import.meta.url));

const instance = await startWithoutTeam();
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1080 }, deviceScaleFactor: 1.5 });
  await createFirstAccount(page, instance);
  await button(page, 'Try a sample bug').click();
  await expect(status(page)).toHaveText('Awaiting approval', RUNNER);
  await expect(region(page, 'Live log')).toBeHidden(RUNNER);
  // Code is coloured a moment after it is shown.
  await expect(region(page, 'Fix options').locator('span[style*=shiki]').first()).toBeVisible(RUNNER);
  await page.screenshot({ path: PICTURE });
  console.log(`Saved ${PICTURE}`);
} finally {
  await browser.close();
  await instance.stop();
}
