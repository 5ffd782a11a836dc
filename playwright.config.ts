import { defineConfig } from '@playwright/test';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MACOS_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

function installedChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...candidates, MACOS_CHROME].find((file) => existsSync(file));
}

async function packagedChromium(): Promise<string> {
  // It unpacks into TMPDIR under fixed names, which two users of one machine cannot share.
  const folder = path.join(import.meta.dirname, 'node_modules/.cache/chromium');
  const usualTmpdir = tmpdir();
  mkdirSync(folder, { recursive: true });
  process.env.TMPDIR = folder;
  // It brings the system libraries that Chromium needs only where it takes the host for AWS Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  const executable = await chromium.executablePath();
  process.env.TMPDIR = usualTmpdir;
  // Its own font configuration names /tmp, and text with no font has no size.
  const fonts = path.join(folder, 'fonts');
  writeFileSync(`${fonts}/fonts.conf`, `<fontconfig><dir>${fonts}</dir><cachedir>${folder}</cachedir></fontconfig>`);
  return executable;
}

// Workers load this file again, and inherit the answer.
process.env.INQUEST_CHROMIUM ||= installedChromium() ?? (await packagedChromium());

export default defineConfig({
  testDir: 'e2e',
  forbidOnly: true,
  // A worker's tests share its instance. Two fixed halves keep what each test finds there the same in every run.
  workers: 2,
  projects: [
    { name: 'a to i', testMatch: /\/[a-i][^/]*\.spec\.ts$/, workers: 1 },
    { name: 'j to z', testMatch: /\/[^a-i/][^/]*\.spec\.ts$/, workers: 1 },
  ],
  reporter: 'list',
  // A real runner reproduces, bisects and proves behind these pages. The limits only end a hang.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env.INQUEST_CHROMIUM },
  },
});
