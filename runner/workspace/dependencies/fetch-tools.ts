import { readFileSync } from 'node:fs';
import type { CheckoutState, Launch } from '../launch';
import { hasLanguage, PROJECT_SUPPORT } from '../project-support';
import { runCommand } from '../run-command';

/** Only a set-up can reach a registry, so that is when our own tools for the project's languages are fetched. */
export async function fetchTools(checkout: CheckoutState, setupAccess: Launch['setupAccess'], downloads: string) {
  const { detected, config } = checkout.job;
  for (const support of PROJECT_SUPPORT) {
    const script = support.dependencies?.fetchTools;
    if (!script || !detected.languages.some((language) => hasLanguage(support, language))) continue;
    await runCommand(checkout, {
      label: 'Fetching tools',
      command: readFileSync(script, 'utf8'),
      env: { INQUEST_DOWNLOADS: downloads },
      timeoutSeconds: config.timeouts.setup,
      quiet: true,
      setupAccess,
    });
  }
}
