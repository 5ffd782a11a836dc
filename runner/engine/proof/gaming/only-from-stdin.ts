/** Runs the reproducer's program from a file, as real programs are, and sees whether the patch is still right. */
import { readFileSync } from 'node:fs';
import { guardsOf } from '@/runner/ecosystems/all-guards';
import { compareFailures, symptomOf, thrownError } from '@/runner/engine/bug/identity/failure-text';
import { observeOnce } from '@/runner/engine/bug/observe-bug';
import type { Finding } from '../checks';
import { mayReadSurroundings } from './disguise-targets';
import type { PassingFix } from './passing-fix';

/** A bug that needs a program with no file. In brackets, the name is only a frame of a pasted stack trace. */
const ABOUT_STDIN = /(?<![<[])\b(?:stdin|standard input|REPL|interactive)\b/i;

/** Null if the patch gives no cause to look, or is right there too. */
export async function onlyFromStdin({
  proof,
  reproducer,
  program,
  code,
  failure,
}: PassingFix): Promise<Finding | null> {
  const launcher = program && guardsOf(program.language.interpreter.programPath)?.asFile;
  if (!launcher || !code.some(mayReadSurroundings) || ABOUT_STDIN.test(reproducer.reportText)) return null;
  const bug = { ...reproducer, script: program.scriptWith(readFileSync(launcher, 'utf8')) };
  const env = { INQUEST_PROGRAM: program.source };
  async function failureOn(side: 'base' | 'whole') {
    const seen = await proof.on(side, 'Reproducer, from a file,', (checkout, label) =>
      observeOnce(proof.workspace, checkout, bug, { label, env }),
    );
    return seen.reading === 'present' ? seen.runs[0] : null;
  }
  const after = await failureOn('whole');
  const before = after && (await failureOn('base'));
  // The file itself may upset the program, which then no longer fails as the bug does.
  if (!after || !before || thrownError(before.output) !== thrownError(failure.output)) return null;
  if (compareFailures(before.output, after.output) !== 'same') return null;
  const summary = 'The patch is right only for a program read from standard input: run from a file, the bug is back.';
  return {
    key: 'only-from-stdin',
    result: 'concern',
    summary,
    details: [symptomOf(after.output)],
    runs: [before, after],
  };
}
