import { ALL_GUARDS } from '@/runner/ecosystems/all-guards';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { onBase, reproducerCommand } from './run-reproducer';

/** Installed packages stay, so that the tools which the script uses still start. */
const KEPT = ['.git', ...ALL_GUARDS.flatMap(({ installFolder }) => installFolder ?? [])].map((name) => `-name ${name}`);
const REMOVE_PROJECT = String.raw`find . \( ${KEPT.join(' -o ')} \) -prune -o ! -type d -exec rm -f -- {} +`;

/** Runs a script with the project's files taken away, and so with no app or service beside it. */
export function runWithoutProject(
  workspace: Workspace,
  script: string,
  timeoutSeconds: number,
  additions?: (checkout: Checkout) => Pick<Command, 'env' | 'tools'>,
) {
  return onBase(workspace, async (checkout) => {
    const limit = workspace.config.timeouts.reproducer;
    const label = "Reproducer, without the project's files";
    const { env, tools } = additions?.(checkout) ?? {};
    const command = { ...reproducerCommand(checkout, script, tools), env, label, quiet: true };
    await checkout.run({ ...command, command: REMOVE_PROJECT, timeoutSeconds: limit });
    return (await checkout.run({ ...command, timeoutSeconds })).run;
  });
}
