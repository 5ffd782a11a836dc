/** A script that crashes on its own, before it calls the project, has tested nothing. */
import { describeUnrelatedError, hasFailedCheck, quotes } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import type { Workspace } from '@/runner/workspace/types';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { thrownError } from './identity/failure-text';
import { observeChecks } from './observe-bug';
import { onBase, type Reproducer } from './run-reproducer';

/** Through these, the project can have its say without one of its functions being called in this process. */
const REACHES_OUT = guardPattern('reachesOut', /\bhttps?\b|open\(/);

function isAccountedFor(error: string, { script, reportText }: Reproducer): boolean {
  const message = error.replace(/^.*?(?:Error|Exception)\b[^:]*: /, '');
  const words = new Set(reportText.split(/[^\p{L}\p{N}_]+/u));
  const namesWord = [...message.matchAll(/'(\w+)'/g)].some(([, name = '']) => words.has(name));
  const isOwnVerdict =
    /\b(?:throw|raise)\b/.test(script) && script.includes(message.split(/\s+/).slice(0, 2).join(' '));
  return quotes(reportText, error) || namesWord || isOwnVerdict;
}

/** Why the failure is not the project's, or null. It takes a traced run only for a crash that the report does not tell of. */
export async function earlyCrashProblem(
  workspace: Workspace,
  reproducer: Reproducer,
  output: string,
): Promise<string | null> {
  const error = hasFailedCheck(output) ? null : thrownError(output);
  if (!error || isAccountedFor(error, reproducer) || REACHES_OUT.test(reproducer.script)) return null;
  const { reading, use } = await onBase(workspace, (checkout) =>
    observeChecks(workspace, checkout, reproducer, { label: 'Reproducer, traced', quiet: true }),
  );
  const isUnused = use.length > 0 && use.every(({ file, called }) => !called && !output.includes(file));
  const cause = 'The script fails before it calls any of the project’s code';
  return reading === 'present' && isUnused ? describeUnrelatedError({ cause, quote: error }) : null;
}
