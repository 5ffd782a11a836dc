import { HOW_TO_GET_A_SANDBOX, HOW_TO_GO_WITHOUT } from '@/lib/domain/runners/unconfined';
import type { Sandbox } from './types';

export const isUnconfinedByChoice = () => process.env.INQUEST_SANDBOX === 'none';

/** What becomes of projects' code on this machine, as the rest of a sentence about its runner. */
export function describeSandbox({ kind, passedOver }: Sandbox): string {
  if (kind !== 'none') return `runs project code in a sandbox (${kind}).`;
  if (isUnconfinedByChoice()) {
    return 'has NO SANDBOX: as INQUEST_SANDBOX=none asks, project code runs with all the rights of this user.';
  }
  return [
    `has NO SANDBOX (${passedOver.join('; ')}), so it runs the sample, and no project’s code unless that is allowed.`,
    HOW_TO_GET_A_SANDBOX,
    HOW_TO_GO_WITHOUT,
  ].join('\n');
}
