import { expect, type Page } from '@playwright/test';
import type { Instance } from '@/test/support/instance';

export const ACCOUNT = {
  name: 'Test Owner',
  email: 'owner@example.com',
  password: 'a long enough password',
  teamName: 'Example team',
};

/** Through the pages, as the first person on a new server does. It ends on the board. */
export async function createFirstAccount(page: Page, instance: Instance) {
  await page.goto(instance.setupLink!);
  await page.getByLabel('Your name').fill(ACCOUNT.name);
  await page.getByLabel('Email').fill(ACCOUNT.email);
  await page.getByLabel('Password').fill(ACCOUNT.password);
  await page.getByLabel('Team name').fill(ACCOUNT.teamName);
  await page.getByRole('button', { name: 'Create account' }).click();
  await expect(page.getByRole('heading', { name: 'Board', exact: true })).toBeVisible();
}

export async function signIn(page: Page, password = ACCOUNT.password) {
  await page.getByLabel('Email').fill(ACCOUNT.email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}
