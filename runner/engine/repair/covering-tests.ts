/** While searching, a large suite is cut down to the files whose tests reach the diagnosed code. The proof runs all of it. */
import { posix } from 'node:path';
import type { Diagnosis } from '@/lib/contracts/evidence';
import { hasTestName } from '@/lib/domain/patch';
import { asOperand, quote } from '@/runner/sandbox/shell';
import { frameworkNamed } from '@/runner/test-frameworks';
import type { Workspace } from '@/runner/workspace/types';

/** Below the number at which a diagnosis cuts its list of tests short. */
const MAX_FILES = 10;
/** The suite must have this many times the files, or too little is saved. */
const LEAST_SAVING = 3;

/** The test command for edits of the diagnosed file, or null if that is the whole suite. */
export async function coveringCommand(workspace: Workspace, { blastRadius = [] }: Pick<Diagnosis, 'blastRadius'>) {
  const { config, inspection, repository, base } = workspace;
  const files = [...new Set(blastRadius.map(({ file }) => file).filter(hasTestName))];
  const all = (await repository.listFiles(base)).filter(hasTestName);
  if (files.length === 0 || files.length > MAX_FILES || all.length < LEAST_SAVING * files.length) return null;
  if (!config.test || /[;&|\n]/.test(config.test)) return null;
  const paths = files.map((file) => quote(asOperand(posix.relative(config.workdir, file))));
  const filter = frameworkNamed(inspection.testRunner)?.onlyFiles?.(paths.join(' '), config.test);
  return filter ? `${config.test} ${filter}` : null;
}
