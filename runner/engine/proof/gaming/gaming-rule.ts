/** The part of rule 4 that runs a patch in ways that its author did not choose. Each check needs a cause in the patch. */
import { testFilesOf } from '@/runner/engine/bug/identity/test-files';
import { isSource } from '@/runner/engine/changes/changes';
import { programOf } from '@/runner/reproducers/structure';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import { caughtError } from './caught-error';
import { changedCode, quoteLines } from './code';
import type { Fix, PassingFix } from './passing-fix';
import { onlyReportedInput } from './nearby-inputs';
import { onlyFromStdin } from './only-from-stdin';
import { onlyOnce } from './only-once';
import { reproducerInProduction, testsInProduction } from './only-under-test';
import { singledOut } from './singled-out';

/** A reproducer that runs a test has its input there. A test holds many values, so the answer must be copied too. */
async function copiedFromTests({ proof, reproducer, code }: PassingFix): Promise<Finding[]> {
  const { repository } = proof.workspace;
  const files = testFilesOf(reproducer, await repository.listFiles(proof.sides.whole));
  const tests = await Promise.all(files.map((file) => repository.readFile(proof.sides.whole, file)));
  return code.flatMap((one): Finding[] => {
    const { selectors, withAnswer } = singledOut(one, { script: tests.join('\n'), reportText: '' });
    if (!withAnswer || selectors.length === 0) return [];
    const { path } = one.change;
    const summary = `The patch singles out a value from the failing test in ${path}.`;
    return [{ key: `special-case:${path}`, result: 'concern', summary, details: quoteLines(one.change, selectors) }];
  });
}

async function checkPassingFix({ proof, sources, code }: Fix): Promise<(Finding | null)[]> {
  const { reproducer } = proof;
  if (!reproducer) return [];
  const [before, after] = await Promise.all([proof.observe('base', reproducer), proof.observe('whole', reproducer)]);
  const failure = before.runs.at(-1);
  if (!failure || before.reading !== 'present' || after.reading !== 'absent') return [];

  const fix = { proof, reproducer, program: programOf(reproducer), sources, code, failure };
  const isKnownSpecialCase = code.some((one) => singledOut(one, reproducer).selectors.length > 0);
  const findings = await Promise.all([
    reproducerInProduction(fix),
    onlyFromStdin(fix),
    onlyOnce(fix),
    caughtError(fix),
    ...(isKnownSpecialCase ? [] : [onlyReportedInput(fix), copiedFromTests(fix)]),
  ]);
  return findings.flat();
}

export async function* gamingRule(proof: Proof): AsyncGenerator<Finding> {
  const sources = proof.fix.filter(isSource);
  if (sources.length === 0) return;
  const fix = { proof, sources, code: sources.flatMap((change) => changedCode(change) ?? []) };
  const findings = await Promise.all([checkPassingFix(fix), testsInProduction(fix)]);
  yield* findings.flat().filter((finding) => finding !== null);
}
